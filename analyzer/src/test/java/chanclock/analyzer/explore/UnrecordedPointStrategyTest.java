package chanclock.analyzer.explore;

import static org.assertj.core.api.Assertions.assertThat;

import chanclock.analyzer.model.Trace;
import chanclock.analyzer.steering.Point;
import chanclock.analyzer.steering.RecordedOrder;
import chanclock.trace.proto.Kind;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class UnrecordedPointStrategyTest {
  private final Trace trace = Runs.twoCriticalSections().build();
  private final Strategy strategy = new UnrecordedPointStrategy(Runs.PACE, Runs.guesses(trace));

  /** An arrival at the site of line 10. */
  private String gate(Kind kind, int nth) {
    return "A 1 1 %s\n".formatted(new Point(kind, trace.site(trace.ofKind(Kind.LOCK)[0]), nth));
  }

  @ParameterizedTest
  @CsvSource({
    "LIBRARY_CALL, pausing before 10",
    "RELEASE, pausing before 10",
    "ACQUIRE, pausing after 10"
  })
  void pausesOnceBeforeACallOrAWriteAndAfterARead(Kind kind, String measure) {
    FinishedRun run = Runs.scheduled(trace, gate(kind, 0) + gate(Kind.LOCK, 0), Runs.named(""));

    strategy.visitRun(run);
    strategy.visitRun(run);

    assertThat(Runs.measures(Runs.drain(strategy))).containsExactly(measure);
  }

  @Test
  void theSecondAndThirdIterationsHaveLowPriorityAndLaterOnesNoRun() {
    Guesses guesses = Runs.guesses(trace);
    String loop =
        IntStream.range(0, 5)
            .mapToObj(nth -> gate(Kind.LIBRARY_CALL, nth))
            .collect(Collectors.joining());

    new UnrecordedPointStrategy(Runs.PACE, guesses)
        .visitRun(Runs.scheduled(trace, loop, Runs.named("")));

    assertThat(guesses.lowPriority())
        .extracting(it -> it.plan().rules().get(0).point().nth())
        .containsExactly(1, 2);
  }

  @Test
  void aRunWithoutNewCoverageGivesNoGuess() {
    RecordedOrder order = Runs.order(trace, gate(Kind.LIBRARY_CALL, 0));

    strategy.visitRun(new FinishedRun(order, Optional.empty(), List.of(), false));

    assertThat(strategy.hasNext()).isFalse();
  }
}
