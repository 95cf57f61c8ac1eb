package chanclock.analyzer.report;

import static org.assertj.core.api.Assertions.assertThat;

import chanclock.analyzer.result.Exploration;
import chanclock.analyzer.result.ExploredTests;
import chanclock.analyzer.result.SchedulerClock;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.junit.jupiter.api.Test;

class ExplorationTextTest {
  /** With 0 orders, not all were covered. */
  private static ExploredTests on(SchedulerClock clock, int orders, String... tests) {
    return new ExploredTests(
        "a.test",
        List.of(tests),
        5,
        Optional.ofNullable(clock),
        orders == 0 ? OptionalInt.empty() : OptionalInt.of(orders));
  }

  private static String summary(boolean exhausted, ExploredTests... tests) {
    return ExplorationText.summary(new Exploration(9, exhausted, List.of(tests)));
  }

  @Test
  void withoutRerunsItCountsTheFirstRun() {
    assertThat(ExplorationText.summary(new Exploration(1, true))).isEqualTo("1 run in all");
  }

  @Test
  void aProgramHasAClockAndOrdersButNoName() {
    assertThat(summary(true, on(SchedulerClock.VIRTUAL, 12)))
        .isEqualTo(
            "9 runs in all, on the virtual clock; covered all 12 orders of the traced operations");
    assertThat(summary(true, on(SchedulerClock.REAL, 1)))
        .isEqualTo(
            "9 runs in all, on the real clock; covered the only order of the traced operations");
  }

  @Test
  void testsAreCountedByClockAndNamedIfCovered() {
    assertThat(
            summary(
                false,
                on(SchedulerClock.REAL, 0, "TestA"),
                on(SchedulerClock.VIRTUAL, 2, "TestB"),
                on(SchedulerClock.VIRTUAL, 3, "TestC"),
                on(null, 0, "TestD")))
        .isEqualTo(
            "9 runs in all, 2 tests on the virtual clock, 1 test on the real clock, 1 test not reached; covered all 5 orders of the traced operations of TestB, TestC; more is left to try");
  }

  @Test
  void aTestCountsOnceInItsPackageThoughItAlsoRunsInAGroup() {
    ExploredTests namesake =
        new ExploredTests(
            "b.test", List.of("TestA"), 5, Optional.of(SchedulerClock.REAL), OptionalInt.empty());

    assertThat(
            summary(
                true,
                on(SchedulerClock.REAL, 0, "TestA"),
                on(SchedulerClock.REAL, 0, "TestA", "TestB"),
                namesake))
        .isEqualTo("9 runs in all, 3 tests on the real clock");
  }
}
