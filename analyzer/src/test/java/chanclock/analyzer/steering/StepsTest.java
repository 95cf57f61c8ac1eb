package chanclock.analyzer.steering;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import chanclock.analyzer.result.Step;
import chanclock.trace.proto.Kind;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StepsTest {
  /** The lines of a journal, parted by commas. */
  static Steps steps(String lines) {
    return new Journal(lines.replace(", ", "\n") + "\n").steps();
  }

  @Test
  void aGateHasItsGoroutineItsOperationAndItsAccesses() {
    Gate gate = steps("A 2 -77 9 5 1 2 824633 3 1 1 9999999999").gates().get(0);

    assertThat(gate.tid()).isEqualTo(2);
    assertThat(gate.goroutine()).isEqualTo(-77);
    assertThat(gate.point()).isEqualTo(new Point(Kind.SELECT, 5, 1));
    assertThat(gate.accesses())
        .containsExactly(
            new Access(Access.Mode.PUT, 824633, 3),
            new Access(Access.Mode.READ, 1, Integer.MAX_VALUE));
  }

  @Test
  void aGateWaitsFromItsArrivalUntilItsStep() {
    Steps steps =
        steps("A 1 1 7 3 0, A 2 2 8 4 0, B 2 8 4 0, F 2 -2, A 2 2 8 4 0 after, P 2, A 2 2 8 4 1");

    assertThat(steps.gates())
        .extracting(Gate::arrivedIn, Gate::step, Gate::isAfter, it -> it.isWaitingAt(1))
        .containsExactly(
            tuple(-1, Gate.NEVER, false, true), tuple(-1, 0, false, false),
            tuple(0, 1, true, true), tuple(1, Gate.NEVER, false, false));
    assertThat(steps.opened()).isEqualTo(steps.gates().subList(1, 3));
  }

  @Test
  void aSelectChoosesAmongItsReadyCasesUnlessItBlocks() {
    Steps steps =
        steps("A 1 1 9 3 0, B 1 9 3 0, O 1 13, F 1 2, A 1 1 9 3 1, B 1 9 3 1, W 1, F 1 0");

    assertThat(steps.opened())
        .extracting(Gate::chosenCase, Gate::otherReadyCases, Gate::hasBlocked)
        .containsExactly(tuple(2, List.of(0, 3), false), tuple(Step.ANY, List.of(), true));
  }

  @Test
  void aSelectThatGoesBackToItsGateHasTakenNoStep() {
    Steps steps =
        steps("A 1 1 9 3 0, A 2 2 7 4 0, B 1 9 3 0, U 1, B 2 7 4 0, F 2 -2, B 1 9 3 0, F 1 1");

    assertThat(steps.opened())
        .extracting(Gate::tid, Gate::step, Gate::hasPolled)
        .containsExactly(tuple(2, 0, false), tuple(1, 1, true));
  }

  @Test
  void theStepThatWakesASelectConflictsWithUsesOfItsOtherChannels() {
    List<Gate> gates =
        steps(
                "A 1 1 9 3 0 0 8 0 0 9 0, A 2 2 7 4 0 2 8 0, A 3 3 7 5 0 2 9 0, "
                    + "B 1 9 3 0, W 1, B 2 7 4 0, F 2 -2, F 1 0")
            .gates();
    Gate waker = gates.get(1);
    Gate other = gates.get(2);

    assertThat(waker.conflictsWithOperation(other)).isTrue();
    assertThat(other.conflictsWith(waker)).isTrue();
    assertThat(other.conflictsWithOperation(waker)).isFalse();
  }

  @Test
  void aDelayCountsForTheGatesThatAreClosed() {
    Steps steps = steps("A 1 1 7 3 0, A 2 2 8 4 0, Y, C 30, B 1 7 3 0, C 5");

    assertThat(steps.usesTime()).isTrue();
    assertThat(steps.delayMicros()).isEqualTo(35);
    assertThat(steps.gates()).extracting(Gate::delayMicros).containsExactly(30L, 35L);
  }

  @ParameterizedTest
  @ValueSource(strings = {"L 1 1 wrong", "E 4 0"})
  void aDelayAfterAFailureOrTheExitDoesNotCount(String line) {
    assertThat(steps("C 30, " + line + ", C 5").delayMicros()).isEqualTo(30);
  }

  @Test
  void theFirstFailureAndTheEndOfNewOrdersAreCountedInSteps() {
    String step = "A 1 1 7 3 0, B 1 7 3 0, F 1 -2, ";
    Steps steps = steps(step + "L 1 1 a, " + step + "Z, " + step + "L 1 1 b");

    assertThat(steps.failedAfter()).isEqualTo(1);
    assertThat(steps.redundantFrom()).isEqualTo(2);
  }

  @Test
  void aRunWithoutTheSchedulerHasNone() {
    Steps steps = steps("B 1 7 3 0, W 1, F 1 -2");

    assertThat(steps.opened()).isEmpty();
    assertThat(steps.usesTime()).isFalse();
    assertThat(List.of(steps.failedAfter(), steps.redundantFrom())).containsOnly(Gate.NEVER);
  }
}
