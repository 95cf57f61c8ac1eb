package chanclock.analyzer.view;

import static chanclock.analyzer.model.Trace.NONE;

import chanclock.analyzer.model.ObjectTable;
import chanclock.analyzer.model.Ops;
import chanclock.analyzer.model.Trace;
import chanclock.analyzer.replay.Edges;
import chanclock.trace.proto.Event.Outcome;
import chanclock.trace.proto.Kind;
import com.carrotsearch.hppc.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;

/**
 * Logical time for a trace, which has no timestamps: each operation is as early as the record
 * allows. Unlike happens-before, it also keeps what merely turned out so, such as that a send got
 * in before the close.
 */
public final class ObservedOrder {
  private final Trace trace;
  private final ObjectTable objects;
  private final Edges edges;
  private final int[] times;
  private final int end;

  public ObservedOrder(Trace trace) {
    this.trace = trace;
    objects = trace.objects();
    edges = Edges.of(trace);
    times = new int[trace.size()];
    timeAll();
    int latest = 0;
    for (int op = 0; op < times.length; op++) {
      // A damaged trace may have a ring, which was cut anywhere. Program order must hold still.
      times[op] = Math.max(times[op], trace.pc(op) == 0 ? 1 : times[op - 1] + 1);
      latest = Math.max(latest, times[op]);
    }
    end = latest + 1;
    int main = trace.goroutines().main();
    if (main != NONE && trace.goroutines().hasEnded(main)) {
      times[trace.goroutines().last(main)] = end;
    }
  }

  /** From 1. The two halves of an unbuffered exchange have the same time. */
  public int time(int op) {
    return times[op];
  }

  /** The time at which the run ended. */
  public int end() {
    return end;
  }

  /** The operation of another goroutine that let this one happen, or NONE. */
  public int cause(int op) {
    int cause =
        switch (trace.action(op)) {
          case RECEIVE -> trace.partner(op) == NONE ? edges.source(op) : trace.partner(op);
          case SEND -> NONE;
          default -> edges.pools(op) ? NONE : edges.source(op);
        };
    if (cause == NONE && trace.afterCount(op) > 0) {
      cause = trace.after(op, 0);
    }
    return cause == NONE || trace.goroutine(cause) == trace.goroutine(op) ? NONE : cause;
  }

  /** Sorts operations by time, with an unbuffered receive right after its send. */
  int[] sorted(int[] ops) {
    long[] keys = Arrays.stream(ops).mapToLong(this::key).toArray();
    Arrays.sort(keys);
    return Arrays.stream(keys).mapToInt(this::opOf).toArray();
  }

  private long key(int op) {
    int send = edges.handshake(op);
    boolean trails = send != NONE && trace.action(op) == Kind.RECEIVE && times[send] == times[op];
    return (long) times[op] << Integer.SIZE | (trails ? 2L * send + 1 : 2L * op);
  }

  private int opOf(long key) {
    int op = (int) key >>> 1;
    return (key & 1) == 1 ? trace.partner(op) : op;
  }

  /** Depth first, on a stack of our own: a chain may be a million long. */
  private void timeAll() {
    BitSet entered = new BitSet();
    IntArrayList stack = new IntArrayList();
    IntArrayList earlier = new IntArrayList();
    for (int root = 0; root < times.length; root++) {
      stack.add(root);
      while (!stack.isEmpty()) {
        int op = stack.removeLast();
        if (times[op] != 0) {
          continue;
        }
        earlier.elementsCount = 0;
        addEarlier(op, earlier);
        addEarlier(edges.handshake(op), earlier);
        if (entered.get(op)) {
          times[op] = 1 + latestOf(earlier);
          continue;
        }
        entered.set(op);
        stack.add(op);
        for (int i = 0; i < earlier.size(); i++) {
          if (earlier.get(i) != NONE && !entered.get(earlier.get(i))) {
            stack.add(earlier.get(i));
          }
        }
      }
    }
  }

  private int latestOf(IntArrayList ops) {
    int latest = 0;
    for (int i = 0; i < ops.size(); i++) {
      latest = ops.get(i) == NONE ? latest : Math.max(latest, times[ops.get(i)]);
    }
    return latest;
  }

  private void addEarlier(int op, IntArrayList earlier) {
    if (op == NONE) {
      return;
    }
    earlier.add(trace.pc(op) == 0 ? NONE : op - 1, edges.source(op));
    earlier.add(trace.object(op) == Trace.NIL ? NONE : previousOnObject(op));
    for (int i = 0; i < trace.afterCount(op); i++) {
      earlier.add(trace.after(op, i));
    }
  }

  private int previousOnObject(int op) {
    int object = trace.object(op);
    Kind action = trace.action(op);
    if (trace.outcome(op) == Outcome.PANICKED && objects.closer(object) != NONE) {
      return objects.closer(object);
    }
    Ops list = action == Kind.RECEIVE ? objects.receives(object) : objects.numbered(object);
    boolean afterAll = action == Kind.CLOSE || trace.isPending(op);
    return objects.upTo(list, afterAll ? Integer.MAX_VALUE : trace.number(op) - 1);
  }
}
