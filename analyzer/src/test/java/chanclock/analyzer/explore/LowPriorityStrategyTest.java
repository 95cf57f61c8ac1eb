package chanclock.analyzer.explore;

import static org.assertj.core.api.Assertions.assertThat;

import chanclock.analyzer.model.Actor;
import chanclock.analyzer.model.Trace;
import chanclock.analyzer.model.TraceBuilder;
import chanclock.trace.proto.Program;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class LowPriorityStrategyTest {
  @Test
  void takesOverTheSecondAndThirdIterationOfALoop() {
    TraceBuilder run = new TraceBuilder();
    Actor worker = run.startedBy(run.main().make("x", 9));
    IntStream.range(0, 5).forEach(iteration -> worker.at(7).send("x"));
    Trace trace = run.build();
    Guesses guesses = Runs.guesses(trace);
    Strategy pauses = new PauseStrategy(Runs.PACE, guesses);
    Strategy lowPriority = new LowPriorityStrategy(guesses);

    new Worklist(List.of(pauses, lowPriority)).learn(Runs.first(trace));

    assertThat(iterations(pauses)).containsExactly(0);
    assertThat(iterations(lowPriority)).containsExactlyInAnyOrder(1, 2);
  }

  @Test
  void takesOverTheGuessesInsideADependency() {
    Trace trace = Runs.twoCriticalSections().build();
    Program.Builder program = trace.program().toBuilder();
    program.setFiles(0, program.getFiles(0).toBuilder().setDependency(true));
    Guesses guesses = new Guesses(program.build(), 1, hash -> true);
    Strategy swaps = new SwapStrategy(Runs.PACE, guesses);
    Strategy lowPriority = new LowPriorityStrategy(guesses);

    new Worklist(List.of(swaps, lowPriority)).learn(Runs.first(trace));

    assertThat(swaps.hasNext()).isFalse();
    assertThat(Runs.measures(Runs.drain(lowPriority))).containsExactly("letting 20 go before 10");
  }

  private static List<Integer> iterations(Strategy strategy) {
    return Runs.drain(strategy).stream().map(it -> it.plan().rules().get(0).point().nth()).toList();
  }
}
