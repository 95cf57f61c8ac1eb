package chanclock.analyzer.predict;

import java.util.List;
import java.util.stream.Stream;

/** Says when order that the trace does not show may rule a reordering out. */
record UnseenOrder(Recording run) {
  boolean mayPrevent(Scenario scenario) {
    boolean misuse = scenario.plot().endsInMisuse();
    // A bubble's edges say which operations had finished, but not which had begun to wait.
    boolean needsWaiters = !misuse && scenario.plot() != Plot.BLOCKADE;
    return mayOrder(scenario.ops())
        || (needsWaiters && isInBubble(scenario.ops()))
        || (misuse && run.goroutines.isHandler(run.trace.goroutine(scenario.first())));
  }

  /** For a standstill that comes of making these buffered sends in this order. */
  boolean mayPrevent(Bug.Standstill stuck, List<Integer> sends) {
    return isInBubble(sends)
        || mayOrder(Stream.concat(stuck.core().stream(), sends.stream()).toList());
  }

  private boolean isInBubble(List<Integer> ops) {
    return ops.stream().anyMatch(op -> run.goroutines.isInBubble(run.trace.goroutine(op)));
  }

  /** Whether untraced code may make any of them wait for the first. */
  private boolean mayOrder(List<Integer> ops) {
    return ops.stream().anyMatch(op -> run.timeline().mayFollowUnseen(op, ops.get(0)));
  }
}
