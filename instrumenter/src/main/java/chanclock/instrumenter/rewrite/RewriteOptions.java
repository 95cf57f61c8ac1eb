package chanclock.instrumenter.rewrite;

import java.util.Optional;

/**
 * How to rewrite one file.
 *
 * @param tracerImport the tracer's import path
 * @param blankImport a package to import for its side effect, even with nothing to trace
 * @param goVersion the language version of the file's module, such as {@code 1.13}
 * @param addTestMain whether to append a {@code TestMain} that records the end of the tests
 */
public record RewriteOptions(
    String tracerImport, Optional<String> blankImport, String goVersion, boolean addTestMain) {}
