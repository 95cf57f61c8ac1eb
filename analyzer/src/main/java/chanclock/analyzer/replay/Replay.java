package chanclock.analyzer.replay;

import static chanclock.analyzer.model.Trace.NONE;

import chanclock.analyzer.model.GoroutineTable;
import chanclock.analyzer.model.Trace;
import chanclock.trace.proto.Kind;
import com.carrotsearch.hppc.IntArrayDeque;
import java.util.Arrays;

/**
 * Runs each goroutine until it needs an operation that has not happened yet, and resumes it when
 * that one has. A clock is kept only while some operation has yet to take it in.
 */
public final class Replay {
  /** How far to follow waiting goroutines in search of the ring that holds them up. */
  private static final int MAX_RING = 64;

  private static final int RELEASED = -1;

  private final Trace trace;
  private final GoroutineTable goroutines;
  private final Edges edges;
  private final Observer observer;

  // By operation.
  private final int[] readers;
  private final Clock[] published;

  /** RELEASED, or 1 more than the goroutine that came last to wait for it; at first NONE + 1. */
  private final int[] waiters;

  // By goroutine.
  private final Clock[] clocks;
  private final int[] current;
  private final int[] awaited;
  private final int[] nextWaiter;

  /** How many of the current operation's inputs are taken in; NONE before it begins. */
  private final int[] inputsTaken;

  private final IntArrayDeque runnable = new IntArrayDeque();
  private int doubts;

  private Replay(Trace trace, Edges edges, Observer observer) {
    this.trace = trace;
    this.goroutines = trace.goroutines();
    this.edges = edges;
    this.observer = observer;
    readers = new int[trace.size()];
    published = new Clock[trace.size()];
    waiters = new int[trace.size()];
    clocks = new Clock[goroutines.count()];
    current = new int[clocks.length];
    awaited = new int[clocks.length];
    nextWaiter = new int[clocks.length];
    inputsTaken = new int[clocks.length];
    Arrays.setAll(current, goroutines::first);
    Arrays.fill(awaited, NONE);
    Arrays.fill(inputsTaken, NONE);
    for (int op = 0; op < trace.size(); op++) {
      countAsReader(op);
    }
  }

  /** Shows every operation of the trace to the observer, however inconsistent the trace is. */
  public static void run(Trace trace, Observer observer) {
    run(trace, Edges.of(trace), observer);
  }

  /** Replays the schedule that these edges describe. */
  public static void run(Trace trace, Edges edges, Observer observer) {
    new Replay(trace, edges, observer).runAll();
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
      observer.began(op, clocks[g]);
    }
    Clock pool = null;
    for (int last = trace.afterCount(op); inputsTaken[g] <= last; inputsTaken[g]++) {
      int input = input(op, inputsTaken[g]);
      if (input == NONE) {
        continue;
      }
      if (waiters[input] != RELEASED) {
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
      Clock post = clocks[g].meet(clocks[other]);
      Clock otherPost = clocks[other].afterMeeting(post);
      finish(g, op, post, null);
      finish(other, partner, otherPost, null);
      endEarly(other);
    } else if (waiters[partner] == RELEASED) {
      doubt(g);
      finish(g, op, clocks[g].tick(), null);
    } else {
      park(g, partner);
    }
  }

  /**
   * One goroutine may meet 100,000 others before their turns come, and each would keep a clock of
   * its own until then. Those that only end, unseen by anyone, need not wait.
   */
  private void endEarly(int g) {
    int op = current[g];
    if (clocks[g] != null && trace.kind(op) == Kind.END && readers[op] == 0) {
      step(g, op);
    }
  }

  private boolean isReady(int g, int op) {
    return inputsTaken[g] > trace.afterCount(op);
  }

  private void finish(int g, int op, Clock post, Clock pool) {
    if (readers[op] > 0) {
      // Rule Signal/Wait hands the child the clock from before the tick.
      Clock handed = trace.kind(op) == Kind.GO ? clocks[g] : post;
      handed = pool == null ? handed : handed.pooledWith(pool);
      published[op] = readers[op] > 1 ? handed.folded() : handed;
    }
    if (!trace.isPending(op) || trace.kind(op) == Kind.START) {
      observer.finished(op, post);
    }
    clocks[g] = op == goroutines.last(g) ? null : post;
    current[g] = op + 1;
    inputsTaken[g] = NONE;
    release(op);
  }

  /** What an operation comes after by way of untraced code, and then its rule's source. */
  private int input(int op, int index) {
    return index < trace.afterCount(op) ? trace.after(op, index) : newsFor(op);
  }

  /** An operation's source, unless that is its own goroutine's past, which it knows already. */
  private int newsFor(int op) {
    int source = edges.source(op);
    if (source == NONE || source >= op || source < goroutines.first(trace.goroutine(op))) {
      return source;
    }
    return edges.pools(source) ? source : NONE;
  }

  private void countAsReader(int op) {
    int source = newsFor(op);
    if (source != NONE) {
      readers[source]++;
    }
    for (int i = 0; i < trace.afterCount(op); i++) {
      readers[trace.after(op, i)]++;
    }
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
    nextWaiter[g] = waiters[op] - 1;
    waiters[op] = g + 1;
  }

  private void release(int op) {
    for (int g = waiters[op] - 1; g >= 0; g = nextWaiter[g]) {
      awaited[g] = NONE;
      runnable.addLast(g);
    }
    waiters[op] = RELEASED;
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
