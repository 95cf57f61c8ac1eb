package chanclock.analyzer.explore;

import static chanclock.analyzer.model.Trace.NIL;

import chanclock.analyzer.model.Trace;
import chanclock.analyzer.steering.Point;
import chanclock.analyzer.util.IntPair;
import chanclock.trace.proto.Kind;
import com.carrotsearch.hppc.LongIntHashMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * One operation of a finished run, at which a strategy may want to steer.
 *
 * @param op its row in the trace
 * @param holdsLock its goroutine holds a lock when the operation begins
 */
record Operation(FinishedRun run, int op, Point point, boolean holdsLock) {
  /** Only a loop's first iterations are steered, because later ones mostly behave like them. */
  static final int MAX_ITERATIONS = 3;

  /** Visits each goroutine's first few operations at each site, in program order. */
  static void forEach(FinishedRun run, Consumer<Operation> visitor) {
    Trace trace = run.trace();
    for (int g = 0; g < trace.goroutines().count(); g++) {
      LongIntHashMap counts = new LongIntHashMap();
      int locksHeld = 0;
      for (int op = trace.goroutines().first(g); op <= trace.goroutines().last(g); op++) {
        int nth = counts.addTo(IntPair.pack(trace.site(op), trace.kind(op).getNumber()), 1) - 1;
        if (nth < MAX_ITERATIONS) {
          Point point = new Point(trace.kind(op), trace.site(op), nth);
          visitor.accept(new Operation(run, op, point, locksHeld > 0));
        }
        locksHeld = Math.max(0, locksHeld + lockChange(trace, op));
      }
    }
  }

  Trace trace() {
    return run.trace();
  }

  Kind kind() {
    return point.kind();
  }

  boolean isSteerable() {
    return run.naming().isSteerable(op);
  }

  /** The name of the test that it belongs to, or the empty string. */
  String test() {
    return trace().goroutines().test(trace().goroutine(op));
  }

  /** The cases of a steerable select that it did not take, except those on a nil channel. */
  int[] untakenCases() {
    return IntStream.range(0, kind() == Kind.SELECT && isSteerable() ? trace().caseCount(op) : 0)
        .filter(index -> index != trace().chosen(op) && trace().caseChannel(op, index) != NIL)
        .toArray();
  }

  private static int lockChange(Trace trace, int op) {
    return switch (trace.kind(op)) {
      case LOCK, READ_LOCK -> trace.tookEffect(op) ? 1 : 0;
      case UNLOCK, READ_UNLOCK -> -1;
      default -> 0;
    };
  }
}
