package chanclock.analyzer.report;

import chanclock.analyzer.result.RunStatus;
import chanclock.analyzer.result.TestResult;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Words what went wrong with a run, apart from its findings. */
public final class StatusText {
  private static final int MOST_TESTS = 8;

  private StatusText() {}

  /** A few words for each trouble, such as "2 tests failed". A good status has none. */
  public static List<String> briefly(RunStatus status) {
    List<String> troubles = new ArrayList<>();
    long tests = status.failedTests().stream().filter(it -> !it.test().isEmpty()).count();
    long binaries = status.failedTests().size() - tests;
    if (tests > 0) {
      troubles.add(TextReport.count(tests, "test") + " failed");
    }
    if (binaries > 0) {
      troubles.add(TextReport.count(binaries, "program") + " failed");
    }
    if (!status.failedBuilds().isEmpty()) {
      troubles.add(TextReport.count(status.failedBuilds().size(), "package") + " did not build");
    } else if (!status.complete()) {
      troubles.add("the run is incomplete");
    }
    return troubles;
  }

  /** A line for each package that failed. */
  public static List<String> failures(RunStatus status) {
    List<String> lines = new ArrayList<>();
    status.failedBuilds().forEach(path -> lines.add(path + " did not build"));
    status.failedTests().stream()
        .collect(
            Collectors.groupingBy(
                TestResult::packagePath,
                TreeMap::new,
                Collectors.mapping(TestResult::test, Collectors.toList())))
        .forEach((path, tests) -> lines.add(path + " failed" + listed(tests)));
    return lines;
  }

  private static String listed(List<String> all) {
    List<String> tests = all.stream().filter(it -> !it.isEmpty()).toList();
    String more = tests.size() > MOST_TESTS ? " and " + (tests.size() - MOST_TESTS) + " more" : "";
    return tests.isEmpty()
        ? ""
        : ": " + tests.stream().limit(MOST_TESTS).collect(Collectors.joining(", ")) + more;
  }
}
