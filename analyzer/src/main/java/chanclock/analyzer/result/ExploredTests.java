package chanclock.analyzer.result;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;

/**
 * The re-runs of one test, of some tests that run together, or of a program.
 *
 * @param mainPackage the import path that identifies the binary
 * @param tests none for a program
 * @param clock empty if they got too few runs to choose one
 * @param orders the number of orders of their traced operations, if the runs covered them all
 */
public record ExploredTests(
    String mainPackage,
    List<String> tests,
    int runs,
    Optional<SchedulerClock> clock,
    OptionalInt orders) {
  public ExploredTests {
    tests = List.copyOf(tests);
  }
}
