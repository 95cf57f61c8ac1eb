package chanclock.analyzer.explore;

import static org.assertj.core.api.Assertions.assertThat;

import chanclock.analyzer.model.Trace;
import chanclock.analyzer.steering.Plan;
import chanclock.analyzer.steering.Point;
import chanclock.analyzer.steering.Rule;
import chanclock.trace.proto.Kind;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class RandomPriorityStrategyTest {
  private final Trace trace = Runs.twoCriticalSections().build();
  private final Guesses guesses = Runs.guesses(trace);
  private final Strategy strategy = new RandomPriorityStrategy(Runs.PACE, guesses);

  private List<Attempt> manyRuns() {
    return Stream.generate(strategy::next).limit(60).toList();
  }

  @Test
  void eachRunHasItsOwnNoise() {
    assertThat(manyRuns())
        .extracting(attempt -> attempt.plan().noise())
        .doesNotHaveDuplicates()
        .doesNotContain(0L);
  }

  @Test
  void buildsOnPlansThatAddedCoverage() {
    Plan pausing = Runs.PACE.guessPlan().with(Rule.pause(new Point(Kind.LOCK, 1, 0), 0, false));
    strategy.visitRun(Runs.steered(trace, Attempt.guess(pausing, "", "new"), true));
    strategy.visitRun(Runs.steered(trace, Attempt.guess(pausing, "", "nothing new"), false));

    assertThat(Runs.measures(manyRuns()))
        .containsOnly("random priorities", "new + random priorities");
  }

  @Test
  void letsTimePassInSomeRunsOnceATimerHasBeenSeen() {
    assertThat(manyRuns()).allMatch(it -> it.plan().policy().delayMillis() == 0);

    strategy.visitRun(
        new FinishedRun(Runs.order(trace, "Y\n"), Optional.empty(), List.of(), false));

    assertThat(manyRuns())
        .extracting(it -> it.plan().policy().delayMillis())
        .contains(0)
        .anyMatch(millis -> millis > 0)
        .allMatch(millis -> millis <= Runs.PACE.pauseMillis());
  }
}
