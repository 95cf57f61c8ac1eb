package chanclock.analyzer.view;

import static chanclock.analyzer.model.Trace.NONE;

import chanclock.analyzer.model.Trace;
import chanclock.analyzer.replay.Clock;
import chanclock.analyzer.replay.Observer;
import chanclock.analyzer.replay.Replay;
import chanclock.analyzer.replay.Ticks;
import chanclock.analyzer.view.Window.Moment;
import chanclock.trace.proto.Kind;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Watches a replay for the clocks of the operations that the timeline shows. */
final class Moments implements Observer {
  private final Trace trace;
  private final Ticks ticks;
  private final BitSet shown = new BitSet();
  private final Map<Integer, Clock> pre = new HashMap<>();
  private final Map<Integer, Clock> post = new HashMap<>();

  private Moments(Trace trace) {
    this.trace = trace;
    ticks = new Ticks(trace);
  }

  static Moments replay(Trace trace, List<int[]> stretches) {
    Moments moments = new Moments(trace);
    stretches.stream().flatMapToInt(Arrays::stream).forEach(moments.shown::set);
    Replay.run(trace, moments);
    return moments;
  }

  @Override
  public void began(int op, Clock clock) {
    if (shown.get(op)) {
      pre.put(op, clock.copy());
    }
  }

  @Override
  public void finished(int op, Clock clock) {
    if (shown.get(op)) {
      post.put(op, clock.copy());
    }
  }

  /** The moments of one of the stretches, whose goroutines are these lanes. */
  List<Moment> of(int[] ops, int[] lanes) {
    List<int[]> byLane =
        Arrays.stream(lanes)
            .mapToObj(g -> Arrays.stream(ops).filter(op -> trace.goroutine(op) == g).toArray())
            .toList();
    List<Moment> moments = new ArrayList<>();
    for (int op : ops) {
      // A goroutine begins with what its go statement knew.
      Clock before = trace.kind(op) == Kind.START ? post.get(op) : pre.get(op);
      moments.add(
          new Moment(
              byLane.stream().map(lane -> countPreceding(lane, op, before)).toList(),
              ticks.entries(before, lanes),
              post.containsKey(op) ? ticks.entries(post.get(op), lanes) : List.of()));
    }
    return moments;
  }

  /** Those of a goroutine's operations that precede another one are its first few. */
  private int countPreceding(int[] lane, int op, Clock before) {
    int low = 0;
    int high = lane.length;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (lane[middle] != op && precedes(lane[middle], before)) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  /** The paper's clocks leave a go statement concurrent with its goroutine; no reader would. */
  private boolean precedes(int op, Clock later) {
    int child = trace.kind(op) == Kind.GO ? trace.goroutines().withId(trace.value(op)) : NONE;
    return later.covers(trace.goroutine(op), op)
        || (child != NONE && later.covers(child, trace.goroutines().first(child)));
  }
}
