package chanclock.instrumenter.rewrite;

import java.util.Optional;

/**
 * How to rewrite one file.
 *
 * @param tracerImport the tracer's import path
 * @param blankImport a package to import for its side effect, even with nothing to trace
 * @param goVersion the language version of the file's module, such as {@code 1.13}
 * @param addTestMain whether to append a {@code TestMain} that records the end of the tests
 * @param marksOrigins whether a comment gives the offsets of each piece of the source, so that
 *     coverage counters can be put in later
 * @param resolvesLinePaths whether the compiler takes a relative path in a line directive from the
 *     file's folder, as it does since Go 1.27
 */
public record RewriteOptions(
    String tracerImport,
    Optional<String> blankImport,
    String goVersion,
    boolean addTestMain,
    boolean marksOrigins,
    boolean resolvesLinePaths) {
  public RewriteOptions(
      String tracerImport, Optional<String> blankImport, String goVersion, boolean addTestMain) {
    this(tracerImport, blankImport, goVersion, addTestMain, false, false);
  }
}
