package chanclock.analyzer.model;

import static chanclock.analyzer.model.Trace.NIL;

import chanclock.trace.proto.Event.Outcome;
import chanclock.trace.proto.Kind;
import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.procedures.IntIntProcedure;
import java.util.Arrays;
import java.util.BitSet;

/** Files the operations by object, in four lists each, which lie end to end in one array. */
final class ObjectLists {
  // The first two are in number order, and the others in row order.
  static final int NUMBERED = 0;
  static final int RECEIVES = 1;
  static final int UNNUMBERED = 2;
  static final int OFFERS = 3;
  private static final int LISTS = 4;

  /** The first row is a START, which no list in number order holds. */
  private static final int FREE = 0;

  private final Trace trace;
  private final int[] starts;
  private final int[] rows;

  /** By object: a bit for the number of each kind of operation in its lists. */
  private final long[] kindsSeen;

  ObjectLists(Trace trace, int objects) {
    this.trace = trace;
    kindsSeen = new long[objects];
    starts = new int[objects * LISTS + 1];
    int[] selects = trace.ofKind(Kind.SELECT);
    countOperations();
    forEachOffer(selects, (list, op) -> starts[list + 1]++);
    for (int list = 1; list < starts.length; list++) {
      starts[list] += starts[list - 1];
    }
    rows = new int[starts[objects * LISTS]];
    int[] next = starts.clone();
    sortIn(fileOperations(next), next);
    forEachOffer(selects, (list, op) -> rows[next[list]++] = op);
  }

  Ops list(int object, int which) {
    return new Ops(rows, starts[object * LISTS + which], starts[object * LISTS + which + 1]);
  }

  Ops all(int object) {
    return new Ops(rows, starts[object * LISTS], starts[(object + 1) * LISTS]);
  }

  long kindsSeen(int object) {
    return kindsSeen[object];
  }

  private void countOperations() {
    for (int op = 0; op < trace.size(); op++) {
      int object = trace.object(op);
      if (object != NIL) {
        starts[listOf(op) + 1]++;
        kindsSeen[object] |= 1L << trace.kind(op).getNumber();
      }
    }
  }

  /**
   * An operation's number is its place, unless numbers are missing or repeated. Returns those that
   * found no place.
   */
  private IntArrayList fileOperations(int[] next) {
    IntArrayList misfits = new IntArrayList();
    for (int op = 0; op < trace.size(); op++) {
      if (trace.object(op) == NIL) {
        continue;
      }
      int list = listOf(op);
      int index = trace.number(op) - 1;
      if (list % LISTS == UNNUMBERED) {
        rows[next[list]++] = op;
      } else if (index < starts[list + 1] - starts[list] && rows[starts[list] + index] == FREE) {
        rows[starts[list] + index] = op;
      } else {
        misfits.add(op);
      }
    }
    return misfits;
  }

  private void sortIn(IntArrayList misfits, int[] next) {
    BitSet unsorted = new BitSet();
    for (var misfit : misfits) {
      int list = listOf(misfit.value);
      while (rows[next[list]] != FREE) {
        next[list]++;
      }
      rows[next[list]] = misfit.value;
      unsorted.set(list);
    }
    for (int list = unsorted.nextSetBit(0); list >= 0; list = unsorted.nextSetBit(list + 1)) {
      sortByNumber(starts[list], starts[list + 1]);
    }
  }

  private void sortByNumber(int from, int to) {
    long[] keys = new long[to - from];
    Arrays.setAll(
        keys, i -> ((long) trace.number(rows[from + i]) << Integer.SIZE) | rows[from + i]);
    Arrays.sort(keys);
    for (int i = 0; i < keys.length; i++) {
      rows[from + i] = (int) keys[i];
    }
  }

  private void forEachOffer(int[] selects, IntIntProcedure filing) {
    int[] lastOffer = new int[kindsSeen.length];
    for (int op : selects) {
      int chosen = trace.chosen(op);
      for (int i = 0; i < trace.caseCount(op); i++) {
        int channel = trace.caseChannel(op, i);
        if (i != chosen && channel != NIL && lastOffer[channel] != op) {
          lastOffer[channel] = op;
          kindsSeen[channel] |= 1L << Kind.SELECT.getNumber();
          filing.apply(channel * LISTS + OFFERS, op);
        }
      }
    }
  }

  private int listOf(int op) {
    return trace.object(op) * LISTS + (trace.number(op) == 0 ? UNNUMBERED : listByAction(op));
  }

  private int listByAction(int op) {
    return switch (trace.action(op)) {
      case RECEIVE -> trace.outcome(op) == Outcome.DONE ? RECEIVES : UNNUMBERED;
      case SEND, LOCK, UNLOCK, READ_LOCK, READ_UNLOCK ->
          trace.tookEffect(op) ? NUMBERED : UNNUMBERED;
      case WAITGROUP_ADD, COND_SIGNAL, RELEASE, TIMER_SET, TIMER_STOP -> NUMBERED;
      default -> UNNUMBERED;
    };
  }
}
