package chanclock.analyzer.replay;

import static org.assertj.core.api.Assertions.assertThat;

import chanclock.analyzer.RandomRun;
import chanclock.analyzer.model.Trace;
import chanclock.analyzer.model.TraceBuilder;
import chanclock.trace.proto.Kind;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** A goroutine that starts many others gives way to them. */
class ReplayTest {
  @Test
  void anAcceptLoopDoesNotRunFarAhead() {
    TraceBuilder run = new TraceBuilder();
    IntStream.range(0, 100).forEach(i -> run.main().go().end());
    Trace trace = run.build();
    List<Kind> order = new ArrayList<>();

    Replay.run(trace, Edges.of(trace), (op, pre) -> order.add(trace.kind(op)), 10);

    assertThat(order).hasSize(trace.size());
    assertThat(order.subList(0, order.indexOf(Kind.END))).filteredOn(Kind.GO::equals).hasSize(11);
  }

  @Test
  void givingWayChangesNoClock() {
    for (int seed = 0; seed < 20; seed++) {
      Trace trace = new RandomRun(seed, 40, 400).trace.build();

      assertThat(preClocks(trace, 0)).isEqualTo(preClocks(trace, Integer.MAX_VALUE));
    }
  }

  private static Map<Integer, List<Integer>> preClocks(Trace trace, int maxRunnable) {
    Map<Integer, List<Integer>> clocks = new HashMap<>();
    int goroutines = trace.goroutines().count();
    Observer keeper =
        (op, pre) -> clocks.put(op, IntStream.range(0, goroutines).mapToObj(pre::get).toList());
    Replay.run(trace, Edges.of(trace), keeper, maxRunnable);
    return clocks;
  }
}
