package chanclock.analyzer.predict;

import chanclock.analyzer.model.Trace;
import com.carrotsearch.hppc.IntArrayList;
import java.util.function.IntConsumer;
import java.util.function.IntPredicate;

/** The latest operations on an object, at most two from each site, so that a rare site lasts. */
final class Recent {
  private static final int MOST = 10;

  private final Trace trace;
  private final IntArrayList ops = new IntArrayList();

  Recent(Trace trace) {
    this.trace = trace;
  }

  void add(int op) {
    int sameSite = 0;
    for (int i = ops.size() - 1; i >= 0; i--) {
      int old = ops.get(i);
      if (trace.site(old) == trace.site(op)
          && (trace.goroutine(old) == trace.goroutine(op) || ++sameSite == 2)) {
        ops.removeAt(i);
        break;
      }
    }
    if (ops.size() == MOST) {
      ops.removeAt(0);
    }
    ops.add(op);
  }

  int size() {
    return ops.size();
  }

  /** The one that has so many after it. */
  int latest(int back) {
    return ops.get(ops.size() - 1 - back);
  }

  /** Those of other goroutines than an operation's, latest first, back to a stop of its own. */
  void forEachRival(int op, IntPredicate stop, IntConsumer action) {
    for (int i = ops.size() - 1; i >= 0; i--) {
      int old = ops.get(i);
      if (trace.goroutine(old) != trace.goroutine(op)) {
        action.accept(old);
      } else if (stop.test(old)) {
        return;
      }
    }
  }

  void clear() {
    ops.elementsCount = 0;
  }
}
