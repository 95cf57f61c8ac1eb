package chanclock.analyzer.explore;

import static org.assertj.core.api.Assertions.assertThat;

import chanclock.analyzer.result.SchedulerClock;
import chanclock.analyzer.result.Step;
import chanclock.analyzer.steering.Move;
import chanclock.analyzer.steering.Plan;
import chanclock.analyzer.steering.Point;
import chanclock.trace.proto.Kind;
import chanclock.trace.proto.Status;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

class CalibrationTest {
  private static final Rerun PASSES = Rerun.of(Runs.observe(Runs.twoCriticalSections(), false), "");
  private static final Rerun FAILS = Runs.failed(Runs.twoCriticalSections().build(), "", "");
  private static final Rerun KILLED =
      Runs.failed(Runs.twoCriticalSections().ending(Status.Ending.TIME_LIMIT).build(), "", "");
  private static final List<Move> RECORDED =
      List.of(new Move("m", new Point(Kind.LOCK, 1, 0), Step.ANY, false));

  private final List<Attempt> attempts = new ArrayList<>();
  private Calibration calibration = of(List.of("TestB"), false);

  private static Calibration of(List<String> tests, boolean failsUnsteered) {
    return new Calibration(
        tests,
        Runs.PACE.on(SchedulerClock.VIRTUAL),
        failsUnsteered,
        tests.isEmpty() ? List.of() : List.of("TestA"),
        () -> Optional.of(RECORDED));
  }

  /** Runs to the end, and returns the clock of each run: V, R, or a dash for no scheduler. */
  private String calibrate(Function<Attempt, Rerun> program) {
    while (!calibration.isFinished()) {
      Attempt attempt = calibration.next().orElseThrow();
      assertThat(calibration.next()).isEmpty();
      attempts.add(attempt);
      calibration.learn(attempt, Optional.ofNullable(program.apply(attempt)), attempts.size());
    }
    assertThat(calibration.next()).isEmpty();
    return attempts.stream().map(CalibrationTest::clockOf).collect(Collectors.joining());
  }

  private static String clockOf(Attempt attempt) {
    return attempt.plan().equals(Plan.WATCH)
        ? "-"
        : attempt.plan().policy().clock().name().substring(0, 1);
  }

  private static Function<Attempt, Rerun> passingOn(String clocks, Rerun otherwise) {
    return attempt -> clocks.contains(clockOf(attempt)) ? PASSES : otherwise;
  }

  private List<Integer> trials() {
    return calibration.takeTrials().stream().map(Calibration.Trial::number).toList();
  }

  @Test
  void aTestThatPassesInTheNaturalOrderNeedsOneRun() {
    assertThat(calibrate(attempt -> PASSES)).isEqualTo("V");
    assertThat(attempts.get(0).plan().holdsNothing()).isTrue();
    assertThat(calibration.clock()).isEqualTo(SchedulerClock.VIRTUAL);
    assertThat(calibration.tests()).containsExactly("TestB");
  }

  @Test
  void aFlakyTestGetsTheRecordedOrderAndThenRandomOnesAndItsFailuresAreKept() {
    assertThat(calibrate(attempt -> attempts.size() == 4 ? PASSES : FAILS)).isEqualTo("VVVV");
    assertThat(attempts.get(1).plan().chains()).containsExactly(RECORDED);
    assertThat(attempts).extracting(it -> it.plan().noise()).containsExactly(0L, 0L, 2L, 3L);
    assertThat(trials()).containsExactly(1, 2, 3, 4);
  }

  @Test
  void failuresOnAClockThatDoesNotSuitAreDropped() {
    assertThat(calibrate(passingOn("-R", FAILS))).isEqualTo("VVVVVVVV-R");
    assertThat(calibration.clock()).isEqualTo(SchedulerClock.REAL);
    assertThat(trials()).containsExactly(10);
  }

  @Test
  void aRunThatIsKilledEndsItsClockAtOnce() {
    assertThat(calibrate(passingOn("-R", KILLED))).isEqualTo("V-R");
  }

  @Test
  void aRunWithoutATraceEndsItsClockAtOnce() {
    assertThat(calibrate(passingOn("-R", null))).isEqualTo("V-R");
  }

  @Test
  void aProgramIsKnownToPassWithoutTheScheduler() {
    calibration = of(List.of(), false);

    assertThat(calibrate(passingOn("R", FAILS))).isEqualTo("VVVVVVVVR");
  }

  @Test
  void aTestThatNeedsAnEarlierOneRunsAfterIt() {
    assertThat(calibrate(it -> it.tests().contains("TestA") ? PASSES : FAILS))
        .isEqualTo("VVVVVVVV--V");
    assertThat(calibration.tests()).containsExactly("TestA", "TestB");
    assertThat(trials()).containsExactly(11);
  }

  @Test
  void aTestThatFailsOnBothClocksIsNotSteered() {
    assertThat(calibrate(passingOn("-", FAILS))).isEqualTo("VVVVVVVV-RRR");
    assertThat(calibration.clock()).isEqualTo(SchedulerClock.NONE);
    assertThat(calibration.canRunApart()).isTrue();
  }

  @Test
  void aTestThatNeverPassesAgainIsNotSteeredAndNoRunOfItIsJudged() {
    assertThat(calibrate(attempt -> FAILS)).isEqualTo("VVVVVVVV--");
    assertThat(calibration.clock()).isEqualTo(SchedulerClock.NONE);
    assertThat(trials()).isEmpty();
  }

  @Test
  void aTestThatFailedInTheFirstRunMayFailAgain() {
    calibration = of(List.of("TestB"), true);

    assertThat(calibrate(attempt -> FAILS)).isEqualTo("V");
  }

  @Test
  void aClockOnWhichEveryRunPanicsOnAChannelServes() {
    Rerun panics = Runs.failed(Runs.closeThenSend().build(), "", "");

    assertThat(calibrate(passingOn("-", panics))).isEqualTo("VVVVVVVV-");
    assertThat(calibration.clock()).isEqualTo(SchedulerClock.VIRTUAL);
    assertThat(trials()).hasSize(8);
  }
}
