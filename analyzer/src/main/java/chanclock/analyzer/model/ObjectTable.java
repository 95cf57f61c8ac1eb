package chanclock.analyzer.model;

import static chanclock.analyzer.model.Trace.NIL;
import static chanclock.analyzer.model.Trace.NONE;

import chanclock.trace.proto.Event.Outcome;
import chanclock.trace.proto.Kind;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * The channels, locks and other objects of a trace, from 1 to below {@link #count()}. An operation
 * on an object is in just one of {@link #numbered}, {@link #receives} and {@link #unnumbered}.
 */
public final class ObjectTable {
  private static final int NUMBERED = 0;
  private static final int RECEIVES = 1;
  private static final int UNNUMBERED = 2;
  private static final int OFFERS = 3;
  private static final int LISTS = 4;

  private interface Filing {
    void file(int list, int op);
  }

  private final Trace trace;
  private final ObjectKind[] kinds;
  private final int[] capacities;
  private final int[] makers;
  private final int[] closers;
  private final BitSet shared = new BitSet();
  private final int[] listStarts;
  private final int[] rows;

  ObjectTable(Trace trace, int count) {
    this.trace = trace;
    kinds = new ObjectKind[count];
    Arrays.fill(kinds, ObjectKind.UNKNOWN);
    capacities = none(count);
    makers = none(count);
    closers = none(count);
    listStarts = new int[count * LISTS + 1];
    fileAll((list, op) -> listStarts[list + 1]++);
    for (int list = 1; list < listStarts.length; list++) {
      listStarts[list] += listStarts[list - 1];
    }
    rows = new int[listStarts[count * LISTS]];
    int[] next = listStarts.clone();
    fileAll(
        (list, op) -> {
          rows[next[list]++] = op;
          learn(list / LISTS, op, list % LISTS == OFFERS ? Kind.SELECT : trace.kind(op));
        });
    for (int object = 1; object < count; object++) {
      sortByNumber(object * LISTS + NUMBERED);
      sortByNumber(object * LISTS + RECEIVES);
    }
  }

  public int count() {
    return kinds.length;
  }

  public ObjectKind kind(int object) {
    return kinds[object];
  }

  /** A channel's capacity, or NONE if the trace does not tell. */
  public int capacity(int object) {
    return capacities[object];
  }

  /** Its MAKE or CONTEXT, or NONE. */
  public int maker(int object) {
    return makers[object];
  }

  /** The CLOSE that closed it or a CANCEL of it, or NONE. */
  public int closer(int object) {
    return closers[object];
  }

  /** Whether untraced code has it too: it was SHAREd, or is a channel that untraced code made. */
  public boolean isShared(int object) {
    return shared.get(object) || (kinds[object] == ObjectKind.CHANNEL && makers[object] == NONE);
  }

  /**
   * In number order: a channel's sends, a lock's four operations, a WaitGroup's adds, a Cond's
   * signals, releases, or a timer's sets and stops.
   */
  public Ops numbered(int object) {
    return list(object, NUMBERED);
  }

  /** A channel's numbered receives, in number order. */
  public Ops receives(int object) {
    return list(object, RECEIVES);
  }

  /** Its other operations, in row order: make, close, waits, and those pending or failed. */
  public Ops unnumbered(int object) {
    return list(object, UNNUMBERED);
  }

  /** The selects with a case on this channel that they did not take, each once, in row order. */
  public Ops offers(int object) {
    return list(object, OFFERS);
  }

  /** All four lists, in no useful order. A select may appear twice. */
  public Ops all(int object) {
    return new Ops(rows, listStarts[object * LISTS], listStarts[(object + 1) * LISTS]);
  }

  /** The last operation of a list in number order whose number is at most this, or NONE. */
  public int upTo(Ops list, long number) {
    if (number > 0 && number <= list.size() && trace.number(list.get((int) number - 1)) == number) {
      return list.get((int) number - 1);
    }
    int low = 0;
    int high = list.size();
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (trace.number(list.get(middle)) <= number) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low == 0 ? NONE : list.get(low - 1);
  }

  /** Whether a list in number order lacks a number below its last. */
  public boolean hasGaps(Ops list) {
    return !list.isEmpty() && trace.number(list.get(list.size() - 1)) != list.size();
  }

  private Ops list(int object, int which) {
    int list = object * LISTS + which;
    return new Ops(rows, listStarts[list], listStarts[list + 1]);
  }

  private void fileAll(Filing filing) {
    int[] lastOffer = none(count());
    for (int op = 0; op < trace.size(); op++) {
      if (trace.object(op) != NIL) {
        filing.file(trace.object(op) * LISTS + listOf(op), op);
      }
      if (trace.kind(op) == Kind.SELECT) {
        int chosen = trace.chosen(op);
        for (int i = 0; i < trace.caseCount(op); i++) {
          int channel = trace.caseChannel(op, i);
          if (i != chosen && channel != NIL && lastOffer[channel] != op) {
            lastOffer[channel] = op;
            filing.file(channel * LISTS + OFFERS, op);
          }
        }
      }
    }
  }

  private int listOf(int op) {
    if (trace.number(op) == 0) {
      return UNNUMBERED;
    }
    return switch (trace.action(op)) {
      case RECEIVE -> trace.outcome(op) == Outcome.DONE ? RECEIVES : UNNUMBERED;
      case SEND, LOCK, UNLOCK, READ_LOCK, READ_UNLOCK ->
          trace.tookEffect(op) ? NUMBERED : UNNUMBERED;
      case WAITGROUP_ADD, COND_SIGNAL, RELEASE, TIMER_SET, TIMER_STOP -> NUMBERED;
      default -> UNNUMBERED;
    };
  }

  private void learn(int object, int op, Kind kind) {
    ObjectKind shown = ObjectKind.shownBy(kind);
    if (shown.compareTo(kinds[object]) > 0) {
      kinds[object] = shown;
    }
    if (kind == Kind.MAKE || (kind == Kind.SHARE && capacities[object] == NONE)) {
      capacities[object] = (int) Math.max(0, Math.min(trace.value(op), Integer.MAX_VALUE));
    }
    if (kind == Kind.MAKE || kind == Kind.CONTEXT) {
      makers[object] = op;
    } else if (kind == Kind.SHARE) {
      shared.set(object);
    } else if ((kind == Kind.CLOSE || kind == Kind.CANCEL) && trace.tookEffect(op)) {
      closers[object] = op;
    }
  }

  private void sortByNumber(int list) {
    int from = listStarts[list];
    int to = listStarts[list + 1];
    if (to - from < 2 || placeByNumber(from, to)) {
      return;
    }
    long[] keys =
        IntStream.range(from, to)
            .mapToLong(i -> ((long) trace.number(rows[i]) << Integer.SIZE) | rows[i])
            .toArray();
    Arrays.sort(keys);
    for (int i = 0; i < keys.length; i++) {
      rows[from + i] = (int) keys[i];
    }
  }

  /** Sorts in linear time if no number is repeated and few are missing, as is usual. */
  private boolean placeByNumber(int from, int to) {
    int[] places = none(to - from + (to - from) / 8);
    for (int i = from; i < to; i++) {
      int place = trace.number(rows[i]) - 1;
      if (place >= places.length || places[place] != NONE) {
        return false;
      }
      places[place] = rows[i];
    }
    int next = from;
    for (int op : places) {
      if (op != NONE) {
        rows[next++] = op;
      }
    }
    return true;
  }

  private static int[] none(int length) {
    int[] values = new int[length];
    Arrays.fill(values, NONE);
    return values;
  }
}
