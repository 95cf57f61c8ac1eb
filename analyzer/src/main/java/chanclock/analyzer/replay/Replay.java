package chanclock.analyzer.replay;

import static chanclock.analyzer.model.Trace.NONE;

import chanclock.analyzer.model.GoroutineTable;
import chanclock.analyzer.model.Trace;
import chanclock.trace.proto.Kind;
import com.carrotsearch.hppc.IntArrayDeque;
import com.carrotsearch.hppc.IntIntHashMap;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * Runs each goroutine until it needs an operation that has not happened yet, and resumes it when
 * that one has. A clock is kept only while some operation has yet to take it in.
 */
public final class Replay {
  /** How far to follow waiting goroutines in search of the ring that holds them up. */
  private static final int MAX_RING = 64;

  private final Trace trace;
  private final GoroutineTable goroutines;
  private final Edges edges;
  private final Observer[] observers;

  // By operation.
  private final int[] readers;
  private final Clock[] published;
  private final BitSet released = new BitSet();
  private final IntIntHashMap firstWaiter = new IntIntHashMap();

  // By goroutine.
  private final Clock[] clocks;
  private final int[] current;
  private final int[] awaited;
  private final int[] nextWaiter;

  /** How many of the current operation's inputs are taken in; NONE before it begins. */
  private final int[] inputsTaken;

  private final IntArrayDeque runnable = new IntArrayDeque();
  private int doubts;

  private Replay(Trace trace, Edges edges, List<Observer> observers) {
    this.trace = trace;
    this.goroutines = trace.goroutines();
    this.edges = edges;
    this.observers = observers.toArray(Observer[]::new);
    readers = new int[trace.size()];
    published = new Clock[trace.size()];
    clocks = new Clock[goroutines.count()];
    current = new int[clocks.length];
    awaited = new int[clocks.length];
    nextWaiter = new int[clocks.length];
    inputsTaken = new int[clocks.length];
    Arrays.setAll(current, goroutines::first);
    Arrays.fill(awaited, NONE);
    Arrays.fill(inputsTaken, NONE);
    for (int op = 0; op < trace.size(); op++) {
      for (int i = trace.afterCount(op); i >= 0; i--) {
        if (input(op, i) != NONE) {
          readers[input(op, i)]++;
        }
      }
    }
  }

  /** Shows every operation of the trace to the observers, however inconsistent the trace is. */
  public static void run(Trace trace, List<Observer> observers) {
    run(trace, Edges.of(trace), observers);
  }

  /** Replays the schedule that these edges describe. */
  public static void run(Trace trace, Edges edges, List<Observer> observers) {
    new Replay(trace, edges, observers).runAll();
  }

  private void runAll() {
    int rootShift = ClockNode.rootShift(clocks.length);
    for (int g = clocks.length - 1; g >= 0; g--) {
      clocks[g] = Clock.initial(g, current[g], rootShift);
      resume(g);
    }
    for (int g = 0; g < clocks.length; g++) {
      drain();
      while (clocks[g] != null) {
        breakRing(g);
        drain();
      }
    }
  }

  private void drain() {
    while (!runnable.isEmpty()) {
      resume(runnable.removeFirst());
    }
  }

  private void resume(int g) {
    while (clocks[g] != null && awaited[g] == NONE) {
      step(g, current[g]);
    }
  }

  private void step(int g, int op) {
    if (inputsTaken[g] == NONE) {
      inputsTaken[g] = 0;
      for (Observer observer : observers) {
        observer.began(op, clocks[g]);
      }
    }
    Clock pool = null;
    for (int last = trace.afterCount(op); inputsTaken[g] <= last; inputsTaken[g]++) {
      int input = input(op, inputsTaken[g]);
      if (input == NONE) {
        continue;
      }
      if (!released.get(input)) {
        park(g, input);
        return;
      }
      Clock clock = take(input);
      if (clock == null) {
        doubt(g);
      } else if (inputsTaken[g] == last && edges.pools(op)) {
        pool = clock;
      } else {
        clocks[g] = clocks[g].join(clock);
      }
    }
    if (edges.isDoubtful(op)) {
      doubt(g);
    }
    int partner = edges.handshake(op);
    if (partner == NONE) {
      finish(g, op, clocks[g].tick(), pool);
    } else {
      sync(g, op, partner);
    }
  }

  /** The first half to arrive waits; the second finishes both. */
  private void sync(int g, int op, int partner) {
    int other = trace.goroutine(partner);
    if (current[other] == partner && awaited[other] == op && isReady(other, partner)) {
      Clock post = clocks[g].join(clocks[other].tick()).tick();
      Clock otherPost = clocks[other].afterMeeting(post);
      finish(g, op, post, null);
      finish(other, partner, otherPost, null);
    } else if (released.get(partner)) {
      doubt(g);
      finish(g, op, clocks[g].tick(), null);
    } else {
      park(g, partner);
    }
  }

  private boolean isReady(int g, int op) {
    return inputsTaken[g] > trace.afterCount(op);
  }

  private void finish(int g, int op, Clock post, Clock pool) {
    if (readers[op] > 0) {
      // Rule Signal/Wait hands the child the clock from before the tick.
      Clock handed = trace.kind(op) == Kind.GO ? clocks[g] : post;
      published[op] = pool == null ? handed : handed.pooledWith(pool);
    }
    if (!trace.isPending(op) || trace.kind(op) == Kind.START) {
      for (Observer observer : observers) {
        observer.finished(op, post);
      }
    }
    clocks[g] = op == goroutines.last(g) ? null : post;
    current[g] = op + 1;
    inputsTaken[g] = NONE;
    release(op);
  }

  /** What an operation comes after by way of untraced code, and then its rule's source. */
  private int input(int op, int index) {
    return index < trace.afterCount(op) ? trace.after(op, index) : edges.source(op);
  }

  private Clock take(int op) {
    Clock clock = published[op];
    if (--readers[op] == 0) {
      published[op] = null;
    }
    return clock;
  }

  private void doubt(int g) {
    clocks[g] = clocks[g].doubting(++doubts);
  }

  private void park(int g, int op) {
    awaited[g] = op;
    nextWaiter[g] = firstWaiter.getOrDefault(op, NONE);
    firstWaiter.put(op, g);
  }

  private void release(int op) {
    released.set(op);
    if ((readers[op] > 0 || trace.peer(op) != NONE) && firstWaiter.containsKey(op)) {
      for (int g = firstWaiter.remove(op); g != NONE; g = nextWaiter[g]) {
        awaited[g] = NONE;
        runnable.addLast(g);
      }
    }
  }

  /** Inexact numbers can make operations wait for each other. One goes ahead without its input. */
  private void breakRing(int waiting) {
    int g = waiting;
    for (int i = 0; i < MAX_RING; i++) {
      g = trace.goroutine(awaited[g]);
    }
    release(awaited[g]);
  }
}
