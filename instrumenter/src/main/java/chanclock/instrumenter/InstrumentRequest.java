package chanclock.instrumenter;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * What to instrument.
 *
 * @param patterns packages or files as the go command takes them; none for the whole module
 * @param includes patterns of the dependencies to instrument too
 * @param buildFlags those that decide which files are built, such as {@code -tags}
 * @param scratch where a run of chanclock's own keeps its overlay. Without it, the overlay goes to
 *     .chanclock in the go command's folder, for the user to run.
 */
public record InstrumentRequest(
    List<String> patterns,
    List<String> includes,
    List<String> buildFlags,
    Tests tests,
    Optional<Path> scratch) {

  /** Whether test files are instrumented. */
  public enum Tests {
    NONE,
    /** With the rest. A test that does not compile is only a warning. */
    ALSO,
    /** They are the point. Packages that do not compile are left for go test to report. */
    MAINLY
  }

  boolean namesFiles() {
    return !patterns.isEmpty() && patterns.get(0).endsWith(".go");
  }
}
