package chanclock.analyzer;

import static org.assertj.core.api.Assertions.assertThat;

import chanclock.analyzer.model.Trace;
import chanclock.analyzer.model.TraceBuilder;
import chanclock.trace.proto.Kind;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class EventsTest {
  @Test
  void countingByKindEqualsCountingEachOperation() {
    for (int seed = 0; seed < 50; seed++) {
      TraceBuilder run = new RandomRun(seed, 5, 100).trace;
      run.main().make("late", 0).go().send("late").neverWakes();
      run.main().receive("late").numbered(Kind.LOCK, "tried", 1).unlock("tried");
      run.main().add(Kind.GO, "nil", event -> event.setValue(99));
      Trace trace = run.build();

      assertThat(Events.count(trace))
          .isEqualTo(IntStream.range(0, trace.size()).map(op -> eventsOf(trace, op)).sum());
    }
  }

  private static int eventsOf(Trace trace, int op) {
    return switch (trace.kind(op)) {
      case END, MAIN, EXIT, MAKE, SHARE -> 0;
      case START -> trace.isPending(op) || trace.goroutine(op) == trace.goroutines().main() ? 0 : 1;
      default -> Events.canBlock(trace, op) && !trace.isPending(op) && !trace.isServed(op) ? 2 : 1;
    };
  }
}
