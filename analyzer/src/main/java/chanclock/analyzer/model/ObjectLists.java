package chanclock.analyzer.model;

import static chanclock.analyzer.model.Trace.NIL;

import chanclock.analyzer.storage.IntColumn;
import chanclock.analyzer.util.IntPair;
import chanclock.trace.proto.Event.Outcome;
import chanclock.trace.proto.Kind;
import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.procedures.IntIntProcedure;
import java.util.Arrays;
import java.util.BitSet;
import java.util.EnumSet;

/** Indexes the operations by object. Each object has four lists, and all lists share one array. */
final class ObjectLists {
  // The first two are in number order, and the others in row order.
  static final int NUMBERED = 0;
  static final int RECEIVES = 1;
  static final int UNNUMBERED = 2;
  static final int OFFERS = 3;
  private static final int LISTS = 4;

  /** Marks an empty slot. Row 0 is a START, which is never in a list in number order. */
  private static final int FREE = 0;

  /** The list of an operation with a number, by its code and state. */
  private static final byte[] LIST_OF = new byte[Codes.COUNT * (Columns.STATE + 1)];

  private static final long ATTEMPTS =
      1L << Kind.SEND_VALUE
          | 1L << Kind.RECEIVE_VALUE
          | 1L << Kind.LOCK_VALUE
          | 1L << Kind.READ_LOCK_VALUE;

  static {
    for (int code = 0; code < Codes.COUNT; code++) {
      for (int state = 0; state <= Columns.STATE; state++) {
        LIST_OF[code * (Columns.STATE + 1) + state] =
            (byte) listByAction(Codes.action(code), state);
      }
    }
  }

  private final Trace trace;
  private final Columns columns;
  private final IntColumn starts;
  private final IntColumn rows;

  /** The lists in which some operation is not at the index that its number gives. */
  private final BitSet unsorted = new BitSet();

  /** By object: a bit for the number of each kind of operation in its lists. They fit an int. */
  private final IntColumn kindsSeen;

  private final IntColumn attempts;

  ObjectLists(Trace trace, Columns columns) {
    this.trace = trace;
    this.columns = columns;
    int objects = columns.objectCount;
    kindsSeen = columns.space.ints(objects);
    attempts = columns.space.ints(objects);
    starts = columns.space.ints((long) objects * LISTS + 1);
    countOperations();
    forEachOffer((list, op) -> starts.add(list + 1, 1));
    for (int list = 1; list < starts.size(); list++) {
      starts.add(list, starts.get(list - 1));
    }
    rows = columns.space.ints(starts.get(objects * LISTS));
    IntColumn next = columns.space.copyOf(starts);
    sortIn(fileOperations(next), next);
    forEachOffer((list, op) -> rows.set(next.add(list, 1), op));
  }

  Ops list(int object, int which) {
    return new Ops(
        rows, starts.get(object * LISTS + which), starts.get(object * LISTS + which + 1));
  }

  /** The operation with a number in a list in number order, if it is at that place; else NONE. */
  int placed(int object, int which, int number) {
    int start = starts.get(object * LISTS + which);
    if (number <= 0 || number > starts.get(object * LISTS + which + 1) - start) {
      return Trace.NONE;
    }
    int op = rows.get(start + number - 1);
    return unsorted.isEmpty() || columns.number.get(op) == number ? op : Trace.NONE;
  }

  Ops all(int object) {
    return new Ops(rows, starts.get(object * LISTS), starts.get((object + 1) * LISTS));
  }

  long kindsSeen(int object) {
    return Integer.toUnsignedLong(kindsSeen.get(object));
  }

  int attempts(int object) {
    return attempts.get(object);
  }

  private void countOperations() {
    for (int op = 0; op < columns.size(); op++) {
      int object = columns.object.get(op);
      if (object != NIL) {
        long kind = Codes.kindBit(columns.code[op]);
        starts.add(listOf(op) + 1, 1);
        see(object, kind);
        attempts.add(object, Long.bitCount(kind & ATTEMPTS));
      }
    }
  }

  /**
   * Puts each numbered operation at the index that its number gives. Returns the operations that
   * did not fit, because numbers are missing or repeated.
   */
  private IntArrayList fileOperations(IntColumn next) {
    IntArrayList misfits = new IntArrayList();
    for (int op = 0; op < columns.size(); op++) {
      if (columns.object.get(op) == NIL) {
        continue;
      }
      int list = listOf(op);
      int index = columns.number.get(op) - 1;
      if ((list & (LISTS - 1)) == UNNUMBERED) {
        rows.set(next.add(list, 1), op);
      } else if (index < starts.get(list + 1) - starts.get(list)
          && rows.get(starts.get(list) + index) == FREE) {
        rows.set(starts.get(list) + index, op);
      } else {
        misfits.add(op);
      }
    }
    return misfits;
  }

  private void sortIn(IntArrayList misfits, IntColumn next) {
    for (var misfit : misfits) {
      int list = listOf(misfit.value);
      while (rows.get(next.get(list)) != FREE) {
        next.add(list, 1);
      }
      rows.set(next.get(list), misfit.value);
      unsorted.set(list);
    }
    for (int list = unsorted.nextSetBit(0); list >= 0; list = unsorted.nextSetBit(list + 1)) {
      sortByNumber(starts.get(list), starts.get(list + 1));
    }
  }

  private void sortByNumber(int from, int to) {
    long[] keys = new long[to - from];
    Arrays.setAll(keys, i -> IntPair.pack(trace.number(rows.get(from + i)), rows.get(from + i)));
    Arrays.sort(keys);
    for (int i = 0; i < keys.length; i++) {
      rows.set(from + i, IntPair.second(keys[i]));
    }
  }

  private void forEachOffer(IntIntProcedure filing) {
    IntColumn lastOffer = columns.space.ints(trace.count(Kind.SELECT) > 0 ? kindsSeen.size() : 0);
    trace.forEach(EnumSet.of(Kind.SELECT), op -> forEachOffer(op, lastOffer, filing));
  }

  private void forEachOffer(int select, IntColumn lastOffer, IntIntProcedure filing) {
    int chosen = trace.chosen(select);
    int cases = columns.caseList(select);
    for (int i = 0, count = columns.caseLists.size(cases); i < count; i++) {
      int channel = columns.caseLists.get(cases, i) >> 1;
      if (i != chosen && channel != NIL && lastOffer.get(channel) != select) {
        lastOffer.set(channel, select);
        see(channel, Codes.bitOf(Kind.SELECT));
        filing.apply(channel * LISTS + OFFERS, select);
      }
    }
  }

  private void see(int object, long kindBit) {
    kindsSeen.set(object, kindsSeen.get(object) | (int) kindBit);
  }

  private int listOf(int op) {
    int key = columns.code[op] * (Columns.STATE + 1) + (columns.flags[op] & Columns.STATE);
    return columns.object.get(op) * LISTS
        + (columns.number.get(op) == 0 ? UNNUMBERED : LIST_OF[key]);
  }

  private static int listByAction(Kind action, int state) {
    return switch (action) {
      case RECEIVE -> (state & Columns.OUTCOME) == Outcome.DONE_VALUE ? RECEIVES : UNNUMBERED;
      case SEND, LOCK, UNLOCK, READ_LOCK, READ_UNLOCK ->
          Columns.tookEffect(state) ? NUMBERED : UNNUMBERED;
      case WAITGROUP_ADD, COND_SIGNAL, RELEASE, TIMER_SET, TIMER_STOP -> NUMBERED;
      default -> UNNUMBERED;
    };
  }
}
