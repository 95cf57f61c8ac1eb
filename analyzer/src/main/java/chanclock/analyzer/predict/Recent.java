package chanclock.analyzer.predict;

import chanclock.analyzer.model.Trace;
import com.carrotsearch.hppc.procedures.IntIntProcedure;

/** The latest operations on an object, at most two from each site, so that a rare site lasts. */
final class Recent {
  private static final int MOST = 10;

  private final Trace trace;

  // Oldest first.
  private final int[] ops = new int[MOST];
  private final int[] sites = new int[MOST];
  private final int[] goroutines = new int[MOST];
  private int size;

  Recent(Trace trace) {
    this.trace = trace;
  }

  void add(int op) {
    int site = trace.site(op);
    int g = trace.goroutine(op);
    int dropped = size - 1;
    for (int sameSite = 0; dropped >= 0; dropped--) {
      if (sites[dropped] == site && (goroutines[dropped] == g || ++sameSite == 2)) {
        break;
      }
    }
    if (dropped < 0 && size < MOST) {
      dropped = size++;
    }
    for (int i = Math.max(dropped, 0) + 1; i < size; i++) {
      set(i - 1, ops[i], sites[i], goroutines[i]);
    }
    set(size - 1, op, site, g);
  }

  /** Those of other goroutines than an operation's, latest first, each with that operation. */
  void forEachRival(int op, IntIntProcedure action) {
    forEachRival(op, false, action);
  }

  /** The same, but only back to where its own goroutine last was at its site. */
  void forEachNewRival(int op, IntIntProcedure action) {
    forEachRival(op, true, action);
  }

  void clear() {
    size = 0;
  }

  private void forEachRival(int op, boolean onlyNew, IntIntProcedure action) {
    int g = trace.goroutine(op);
    for (int i = size - 1; i >= 0; i--) {
      if (goroutines[i] != g) {
        action.apply(ops[i], op);
      } else if (onlyNew && sites[i] == trace.site(op)) {
        return;
      }
    }
  }

  private void set(int index, int op, int site, int g) {
    ops[index] = op;
    sites[index] = site;
    goroutines[index] = g;
  }
}
