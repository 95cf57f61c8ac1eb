package chanclock.analyzer.replay;

import static chanclock.analyzer.model.Trace.NONE;

import chanclock.analyzer.model.GoroutineTable;
import chanclock.analyzer.model.Trace;
import chanclock.trace.proto.Kind;
import java.util.ArrayDeque;
import java.util.Deque;

/**
 * Computes each operation's vector clocks. It runs a goroutine until that needs an operation which
 * has not been replayed, and resumes it afterwards. An operation's clock is kept only while some
 * other operation has yet to join it.
 */
public final class Replay {
  /** How far to follow waiting goroutines in search of the cycle that blocks them. */
  private static final int MAX_CYCLE_SEARCH = 64;

  /**
   * A goroutine that starts another gives way if so many are runnable. Otherwise a server's accept
   * loop would run to its end first, and leave a clock for each of its requests. The order of the
   * replay decides which instance a report shows, so only a trace that needs this gets it.
   */
  private static final int MAX_RUNNABLE = 1 << 17;

  /** A goroutine's position and clock in the replay. */
  private static final class Cursor {
    final int first;
    final int last;
    final Clock clock;
    int op;
    int awaited = NONE;

    /** How many of the operation's inputs have been joined; NONE before it begins. */
    int inputsJoined = NONE;

    /**
     * The clock that the operation passes on without joining it, or null. See {@link Edges#pools}.
     */
    Clock pool;

    /** The next goroutine in the list of those that wait for the same operation. */
    Cursor nextWaiter;

    Cursor(int g, GoroutineTable goroutines, int rootShift) {
      first = goroutines.first(g);
      last = goroutines.last(g);
      op = first;
      clock = Clock.initial(g, first, rootShift);
    }
  }

  private final Trace trace;
  private final Edges edges;
  private final Observer observer;
  private final ReplayFlags flags;
  private final PagedMap<Clock> published;

  /** By operation: the head of the list of goroutines that wait for it. */
  private final PagedMap<Cursor> waiters;

  /** By goroutine; null before it starts and once it has ended. */
  private final Cursor[] cursors;

  /** The goroutines that wait for their go statement. They get a cursor only once that is done. */
  private final boolean[] unstarted;

  private final int rootShift;
  private final int maxRunnable;
  private final Deque<Cursor> runnable = new ArrayDeque<>();
  private int missingEdges;

  private Replay(Trace trace, Edges edges, Observer observer, int maxRunnable) {
    this.maxRunnable = maxRunnable;
    this.trace = trace;
    this.edges = edges;
    this.observer = observer;
    flags = new ReplayFlags(trace.size());
    published = new PagedMap<>(trace.size());
    waiters = new PagedMap<>(trace.size());
    cursors = new Cursor[trace.goroutines().count()];
    unstarted = new boolean[cursors.length];
    rootShift = ClockNode.rootShift(cursors.length);
    for (int g = 0; g < cursors.length; g++) {
      mark(trace.goroutines().first(g), trace.goroutines().last(g));
    }
    edges.forEachFlagged(flags::markIrregular);
  }

  /** Shows every operation of the trace to the observer, however inconsistent the trace is. */
  public static void run(Trace trace, Observer observer) {
    run(trace, Edges.of(trace), observer);
  }

  /** Replays the schedule that these edges describe. */
  public static void run(Trace trace, Edges edges, Observer observer) {
    run(trace, edges, observer, MAX_RUNNABLE);
  }

  static void run(Trace trace, Edges edges, Observer observer, int maxRunnable) {
    new Replay(trace, edges, observer, maxRunnable).runAll();
  }

  private void runAll() {
    for (int g = cursors.length - 1; g >= 0; g--) {
      int start = trace.goroutines().first(g);
      int source = sourceToJoin(start, start);
      if (source != NONE
          && !flags.isDone(source)
          && !flags.isIrregular(start)
          && trace.startedGoroutine(source) == g) {
        unstarted[g] = true;
        flags.await(source);
      } else {
        resume(newCursor(g));
      }
    }
    for (int g = 0; g < cursors.length; g++) {
      drain();
      while (forceCursor(g) != null) {
        breakCycle(cursors[g]);
        drain();
      }
    }
  }

  private Cursor newCursor(int g) {
    unstarted[g] = false;
    cursors[g] = new Cursor(g, trace.goroutines(), rootShift);
    return cursors[g];
  }

  /** Gives an unstarted goroutine a cursor that waits. Returns null if the goroutine has ended. */
  private Cursor forceCursor(int g) {
    if (unstarted[g]) {
      resume(newCursor(g));
    }
    return cursors[g];
  }

  private void drain() {
    while (!runnable.isEmpty()) {
      resume(runnable.removeFirst());
    }
  }

  private void resume(Cursor cursor) {
    while (cursor.op <= cursor.last && cursor.awaited == NONE) {
      if (flags.isLocal(cursor.op)) {
        stepOverLocal(cursor);
      } else {
        step(cursor, cursor.op);
        if (runnable.size() > maxRunnable && hasJustStartedOne(cursor)) {
          runnable.addLast(cursor);
          return;
        }
      }
    }
  }

  private boolean hasJustStartedOne(Cursor cursor) {
    return cursor.awaited == NONE && trace.kind(cursor.op - 1) == Kind.GO;
  }

  /** The fast path of {@link #step}, for consecutive Locks and Unlocks that have no edges. */
  private void stepOverLocal(Cursor cursor) {
    int from = cursor.op;
    cursor.op = flags.markLocalDone(from);
    observer.relocked(from, cursor.op, cursor.clock);
    cursor.clock.advance(cursor.op - from);
  }

  private void step(Cursor cursor, int op) {
    if (cursor.inputsJoined == NONE) {
      cursor.inputsJoined = 0;
      observer.began(op, cursor.clock);
    }
    int afters = flags.isIrregular(op) ? trace.afterCount(op) : 0;
    while (cursor.inputsJoined < afters) {
      if (!joinInput(cursor, trace.after(op, cursor.inputsJoined), false)) {
        return;
      }
    }
    if (cursor.inputsJoined == afters) {
      int source = sourceToJoin(op, cursor.first);
      if (source == NONE) {
        cursor.inputsJoined++;
      } else if (!joinInput(cursor, source, edges.pools(op))) {
        return;
      }
    }
    if (flags.isIrregular(op) && edges.mayMissEdge(op)) {
      noteMissingEdge(cursor);
    }
    int partner = edges.rendezvous(op);
    if (partner == NONE) {
      finish(cursor, op);
    } else {
      sync(cursor, op, partner);
    }
  }

  /** Returns false if the goroutine must wait for the input. */
  private boolean joinInput(Cursor cursor, int input, boolean pools) {
    if (!flags.isDone(input)) {
      park(cursor, input);
      return false;
    }
    Clock clock = take(input);
    if (clock == null) {
      noteMissingEdge(cursor);
    } else if (pools) {
      cursor.pool = clock;
    } else {
      cursor.clock.join(clock);
    }
    cursor.inputsJoined++;
    return true;
  }

  /** The first half to arrive waits; the second finishes both. */
  private void sync(Cursor cursor, int op, int partner) {
    Cursor other = cursors[trace.goroutine(partner)];
    if (other != null
        && other.op == partner
        && other.awaited == op
        && other.inputsJoined > trace.afterCount(partner)) {
      cursor.clock.joinBoth(other.clock);
      finish(cursor, op);
      finish(other, partner);
      endEarly(other);
    } else if (flags.isDone(partner)) {
      noteMissingEdge(cursor);
      finish(cursor, op);
    } else {
      park(cursor, partner);
    }
  }

  /**
   * Ends a goroutine at once if only its END is left. One goroutine may rendezvous with 100,000
   * others before they are resumed, and each would keep a clock of its own until then.
   */
  private void endEarly(Cursor cursor) {
    int op = cursor.op;
    if (op <= cursor.last && trace.kind(op) == Kind.END && !flags.hasReaders(op)) {
      step(cursor, op);
    }
  }

  private void finish(Cursor cursor, int op) {
    if (flags.hasReaders(op)) {
      publish(cursor.clock.copy(), op, cursor.pool);
    }
    cursor.pool = null;
    cursor.clock.advance(1);
    if (!trace.isPending(op) || op == cursor.first) {
      observer.finished(op, cursor.clock);
    }
    cursor.op = op + 1;
    cursor.inputsJoined = NONE;
    if (op == cursor.last) {
      cursors[trace.goroutine(op)] = null;
    }
    markDone(op);
  }

  private void publish(Clock clock, int op, Clock pool) {
    // Rule Signal/Wait hands the child the clock from before the tick.
    if (trace.kind(op) != Kind.GO) {
      clock.advance(1);
    }
    Clock handed = pool == null ? clock : clock.pooledWith(pool);
    published.put(op, flags.hasSeveralReaders(op) ? handed.folded() : handed);
  }

  /** An operation's source, or NONE if program order already implies the edge. */
  private int sourceToJoin(int op, int first) {
    int source = edges.source(op);
    return source >= op || source < first || edges.pools(source) ? source : NONE;
  }

  private void mark(int first, int last) {
    for (int op = first; op <= last; op++) {
      int source = sourceToJoin(op, first);
      Kind kind = trace.kind(op);
      if (source != NONE) {
        flags.addReader(source);
      }
      if (source != NONE || (kind != Kind.LOCK && kind != Kind.UNLOCK)) {
        flags.markNotLocal(op);
      }
      if (!trace.isRegular(op)) {
        markIrregular(op);
      }
    }
    flags.markNotLocal(last);
  }

  private void markIrregular(int op) {
    flags.markIrregular(op);
    for (int i = 0; i < trace.afterCount(op); i++) {
      flags.addReader(trace.after(op, i));
    }
  }

  private Clock take(int op) {
    Clock clock = published.get(op);
    flags.dropReader(op);
    if (clock != null && !flags.hasReaders(op)) {
      published.remove(op);
    }
    return clock;
  }

  private void noteMissingEdge(Cursor cursor) {
    cursor.clock.noteMissingEdge(++missingEdges);
  }

  private void park(Cursor cursor, int op) {
    cursor.awaited = op;
    cursor.nextWaiter = waiters.get(op);
    waiters.put(op, cursor);
    flags.await(op);
  }

  private void markDone(int op) {
    if (flags.markDone(op)) {
      for (Cursor cursor = waiters.remove(op); cursor != null; cursor = cursor.nextWaiter) {
        cursor.awaited = NONE;
        runnable.addLast(cursor);
      }
      int child = trace.startedGoroutine(op);
      if (child != NONE && unstarted[child]) {
        runnable.addLast(newCursor(child));
      }
    }
  }

  /**
   * Inexact sequence numbers can make the edges cyclic. One operation of the cycle then goes ahead
   * without its input, which counts as a missing edge.
   */
  private void breakCycle(Cursor waiting) {
    Cursor cursor = waiting;
    for (int i = 0; i < MAX_CYCLE_SEARCH; i++) {
      cursor = forceCursor(trace.goroutine(cursor.awaited));
    }
    markDone(cursor.awaited);
  }
}
