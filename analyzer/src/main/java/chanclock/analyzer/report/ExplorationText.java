package chanclock.analyzer.report;

import chanclock.analyzer.result.Exploration;
import chanclock.analyzer.result.ExploredTests;
import chanclock.analyzer.result.SchedulerClock;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/** Words how far the re-runs went. */
public final class ExplorationText {
  private ExplorationText() {}

  /**
   * Returns a line such as "412 runs in all, of 4 tests on a virtual clock; more is left to try".
   */
  public static String summary(Exploration exploration) {
    return TextReport.count(exploration.runs(), "run")
        + " in all"
        + clocks(exploration.tests())
        + coverage(exploration)
        + (exploration.exhausted() ? "" : "; more is left to try");
  }

  private static String clocks(List<ExploredTests> all) {
    List<String> parts = new ArrayList<>();
    for (SchedulerClock clock : List.of(SchedulerClock.VIRTUAL, SchedulerClock.REAL)) {
      List<ExploredTests> some =
          all.stream().filter(it -> it.clock().equals(Optional.of(clock))).toList();
      if (!some.isEmpty()) {
        parts.add(
            (countTests(some) == 0 ? "" : TextReport.count(countTests(some), "test") + " ")
                + "on the %s clock".formatted(clock.label()));
      }
    }
    // A test that ran alone has been reached, even if a group with it has not.
    long unreached =
        countTests(all) - countTests(all.stream().filter(it -> it.clock().isPresent()).toList());
    if (unreached > 0) {
      parts.add(TextReport.count(unreached, "test") + " not reached");
    }
    return parts.stream().map(part -> ", " + part).collect(Collectors.joining());
  }

  private static String coverage(Exploration exploration) {
    List<ExploredTests> covered =
        exploration.tests().stream().filter(it -> it.orders().isPresent()).toList();
    if (covered.isEmpty()) {
      return "";
    }
    long orders = covered.stream().mapToLong(it -> it.orders().orElseThrow()).sum();
    List<String> tests = covered.stream().flatMap(it -> it.tests().stream()).distinct().toList();
    return "; covered %s of the traced operations%s"
        .formatted(
            orders == 1 ? "the only order" : "all " + orders + " orders",
            tests.isEmpty() ? "" : " of " + FindingText.listed(tests));
  }

  private static long countTests(List<ExploredTests> some) {
    return some.stream()
        .flatMap(it -> it.tests().stream().map(test -> it.mainPackage() + " " + test))
        .distinct()
        .count();
  }
}
