package chanclock.analyzer.replay;

import static chanclock.analyzer.model.Trace.NONE;

import chanclock.analyzer.model.GoroutineTable;
import chanclock.analyzer.model.Trace;
import chanclock.trace.proto.Kind;
import java.util.ArrayDeque;
import java.util.Deque;

/**
 * Runs each goroutine until it needs an operation that has not happened yet, and resumes it when
 * that one has. A clock is kept only while some operation has yet to take it in.
 */
public final class Replay {
  /** How far to follow waiting goroutines in search of the ring that holds them up. */
  private static final int MAX_RING = 64;

  /** A goroutine, as far as it has come. */
  private static final class Runner {
    final int first;
    final int last;
    final Clock clock;
    int op;
    int awaited = NONE;

    /** How many of the operation's inputs are taken in; NONE before it begins. */
    int inputsTaken = NONE;

    /** What the operation hands on without learning it, or null. */
    Clock pool;

    /** The one that came before it to wait for the same operation. */
    Runner nextWaiter;

    Runner(int g, GoroutineTable goroutines, int rootShift) {
      first = goroutines.first(g);
      last = goroutines.last(g);
      op = first;
      clock = Clock.initial(g, first, rootShift);
    }
  }

  private final Trace trace;
  private final Edges edges;
  private final Observer observer;
  private final Marks marks;
  private final Slots<Clock> published;

  /** The goroutine that came last to wait for an operation. */
  private final Slots<Runner> waiters;

  /** By goroutine; null before it starts and once it has ended. */
  private final Runner[] runners;

  private final Deque<Runner> runnable = new ArrayDeque<>();
  private int doubts;

  private Replay(Trace trace, Edges edges, Observer observer) {
    this.trace = trace;
    this.edges = edges;
    this.observer = observer;
    marks = new Marks(trace.size());
    published = new Slots<>(trace.size());
    waiters = new Slots<>(trace.size());
    runners = new Runner[trace.goroutines().count()];
    for (int g = 0; g < runners.length; g++) {
      mark(trace.goroutines().first(g), trace.goroutines().last(g));
    }
    edges.forEachDoubted(marks::markIrregular);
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
    int rootShift = ClockNode.rootShift(runners.length);
    for (int g = runners.length - 1; g >= 0; g--) {
      runners[g] = new Runner(g, trace.goroutines(), rootShift);
      resume(runners[g]);
    }
    for (int g = 0; g < runners.length; g++) {
      drain();
      while (runners[g] != null) {
        breakRing(runners[g]);
        drain();
      }
    }
  }

  private void drain() {
    while (!runnable.isEmpty()) {
      resume(runnable.removeFirst());
    }
  }

  private void resume(Runner runner) {
    while (runner.op <= runner.last && runner.awaited == NONE) {
      if (marks.isSolitary(runner.op)) {
        stride(runner);
      } else {
        step(runner, runner.op);
      }
    }
  }

  /** {@link #step} for a stretch of locks that nobody else wants. */
  private void stride(Runner runner) {
    int from = runner.op;
    runner.op = marks.releaseSolitary(from);
    observer.relocked(from, runner.op, runner.clock);
    runner.clock.advance(runner.op - from);
  }

  private void step(Runner runner, int op) {
    if (runner.inputsTaken == NONE) {
      runner.inputsTaken = 0;
      observer.began(op, runner.clock);
    }
    int afters = marks.isIrregular(op) ? trace.afterCount(op) : 0;
    while (runner.inputsTaken < afters) {
      if (!takeIn(runner, trace.after(op, runner.inputsTaken), false)) {
        return;
      }
    }
    if (runner.inputsTaken == afters) {
      int source = newsFor(op, runner.first);
      if (source == NONE) {
        runner.inputsTaken++;
      } else if (!takeIn(runner, source, edges.pools(op))) {
        return;
      }
    }
    if (marks.isIrregular(op) && edges.isDoubtful(op)) {
      doubt(runner);
    }
    int partner = edges.handshake(op);
    if (partner == NONE) {
      finish(runner, op);
    } else {
      sync(runner, op, partner);
    }
  }

  /** Returns false if the goroutine must wait for the input. */
  private boolean takeIn(Runner runner, int input, boolean pools) {
    if (!marks.isReleased(input)) {
      park(runner, input);
      return false;
    }
    Clock clock = take(input);
    if (clock == null) {
      doubt(runner);
    } else if (pools) {
      runner.pool = clock;
    } else {
      runner.clock.join(clock);
    }
    runner.inputsTaken++;
    return true;
  }

  /** The first half to arrive waits; the second finishes both. */
  private void sync(Runner runner, int op, int partner) {
    Runner other = runners[trace.goroutine(partner)];
    if (other != null
        && other.op == partner
        && other.awaited == op
        && other.inputsTaken > trace.afterCount(partner)) {
      runner.clock.meet(other.clock);
      finish(runner, op);
      finish(other, partner);
      endEarly(other);
    } else if (marks.isReleased(partner)) {
      doubt(runner);
      finish(runner, op);
    } else {
      park(runner, partner);
    }
  }

  /**
   * One goroutine may meet 100,000 others before their turns come, and each would keep a clock of
   * its own until then. Those that only end, unseen by anyone, need not wait.
   */
  private void endEarly(Runner runner) {
    int op = runner.op;
    if (op <= runner.last && trace.kind(op) == Kind.END && !marks.hasReaders(op)) {
      step(runner, op);
    }
  }

  private void finish(Runner runner, int op) {
    if (marks.hasReaders(op)) {
      publish(runner.clock.copy(), op, runner.pool);
    }
    runner.pool = null;
    runner.clock.advance(1);
    if (!trace.isPending(op) || op == runner.first) {
      observer.finished(op, runner.clock);
    }
    runner.op = op + 1;
    runner.inputsTaken = NONE;
    if (op == runner.last) {
      runners[trace.goroutine(op)] = null;
    }
    release(op);
  }

  private void publish(Clock clock, int op, Clock pool) {
    // Rule Signal/Wait hands the child the clock from before the tick.
    if (trace.kind(op) != Kind.GO) {
      clock.advance(1);
    }
    Clock handed = pool == null ? clock : clock.pooledWith(pool);
    published.put(op, marks.hasSeveralReaders(op) ? handed.folded() : handed);
  }

  /** An operation's source, unless that is its own goroutine's past, which it knows already. */
  private int newsFor(int op, int first) {
    int source = edges.source(op);
    return source >= op || source < first || edges.pools(source) ? source : NONE;
  }

  private void mark(int first, int last) {
    for (int op = first; op <= last; op++) {
      int source = newsFor(op, first);
      Kind kind = trace.kind(op);
      if (source != NONE) {
        marks.addReader(source);
      }
      if (source != NONE || (kind != Kind.LOCK && kind != Kind.UNLOCK)) {
        marks.involve(op);
      }
      if (!trace.isRegular(op)) {
        markIrregular(op);
      }
    }
    marks.involve(last);
  }

  private void markIrregular(int op) {
    marks.markIrregular(op);
    for (int i = 0; i < trace.afterCount(op); i++) {
      marks.addReader(trace.after(op, i));
    }
  }

  private Clock take(int op) {
    Clock clock = published.get(op);
    marks.dropReader(op);
    if (clock != null && !marks.hasReaders(op)) {
      published.remove(op);
    }
    return clock;
  }

  private void doubt(Runner runner) {
    runner.clock.raiseDoubt(++doubts);
  }

  private void park(Runner runner, int op) {
    runner.awaited = op;
    runner.nextWaiter = waiters.get(op);
    waiters.put(op, runner);
    marks.await(op);
  }

  private void release(int op) {
    if (marks.release(op)) {
      for (Runner runner = waiters.get(op); runner != null; runner = runner.nextWaiter) {
        runner.awaited = NONE;
        runnable.addLast(runner);
      }
      waiters.remove(op);
    }
  }

  /** Inexact numbers can make operations wait for each other. One goes ahead without its input. */
  private void breakRing(Runner waiting) {
    Runner runner = waiting;
    for (int i = 0; i < MAX_RING; i++) {
      runner = runners[trace.goroutine(runner.awaited)];
    }
    release(runner.awaited);
  }
}
