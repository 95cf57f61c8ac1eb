package chanclock.analyzer.predict;

import static chanclock.analyzer.model.Trace.NIL;
import static chanclock.analyzer.model.Trace.NONE;

import chanclock.analyzer.model.ObjectKind;
import chanclock.analyzer.model.Ops;
import chanclock.analyzer.model.Trace;
import chanclock.trace.proto.Kind;
import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.IntIntHashMap;
import com.carrotsearch.hppc.IntObjectHashMap;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The state of a reordered run. It starts as the observed run was at a cut through the timeline,
 * and works out a goroutine's or object's state only when asked, so a new one costs nothing.
 */
final class World {
  /** Older moves are too far from the bug to belong in its witness. */
  private static final int MOVES_KEPT = 4096;

  private final Recording run;
  private final Trace trace;
  private final Budget budget;
  private final int cut;
  private final IntIntHashMap positions = new IntIntHashMap();
  private final IntObjectHashMap<Buffer> buffers = new IntObjectHashMap<>();
  private final IntObjectHashMap<IntArrayList> holds = new IntObjectHashMap<>();
  private final IntIntHashMap counters = new IntIntHashMap();
  private final IntIntHashMap waitingWriters = new IntIntHashMap();
  private final Deque<Move> moves = new ArrayDeque<>();
  private long version;
  private int abandonedSelect = NONE;

  /** By goroutine: the operation after which the trace no longer says what it does. */
  private final IntIntHashMap strays = new IntIntHashMap();

  /** The acquisitions that came before their turn in the observed order. */
  private final IntArrayList overtakers = new IntArrayList();

  World(Recording run, Budget budget, int cut) {
    this.run = run;
    this.trace = run.trace;
    this.budget = budget;
    this.cut = cut;
  }

  int cut() {
    return cut;
  }

  Budget budget() {
    return budget;
  }

  /** Changes whenever the state does. */
  long version() {
    return version;
  }

  /** The row after a goroutine's last finished operation. */
  int position(int g) {
    int slot = positions.indexOf(g);
    if (positions.indexExists(slot)) {
      return positions.indexGet(slot);
    }
    int position = run.timeline().frontier(g, cut);
    positions.indexInsert(slot, g, position);
    return position;
  }

  /** A goroutine's next operation, or NONE if the trace does not tell. */
  int next(int g) {
    int position = position(g);
    return position > run.goroutines.last(g) || strays.containsKey(g) ? NONE : position;
  }

  boolean isNext(int op) {
    return next(trace.goroutine(op)) == op;
  }

  boolean isDone(int op) {
    return op < position(trace.goroutine(op));
  }

  void finish(int op) {
    record(new Move(op, trace.chosen(op), Move.Manner.FINISHES));
  }

  void record(Move move) {
    if (move.manner() == Move.Manner.FINISHES || move.manner() == Move.Manner.WAITS) {
      positions.put(trace.goroutine(move.op()), move.op() + 1);
    }
    if (moves.size() == MOVES_KEPT) {
      moves.removeFirst();
    }
    moves.addLast(move);
    version++;
  }

  List<Move> moves() {
    return List.copyOf(moves);
  }

  /** Notes that an operation had another result than in the run. */
  void stray(int op) {
    strays.put(trace.goroutine(op), op);
  }

  /** The operation at which a goroutine strayed, or NONE. */
  int strayedAt(int g) {
    return strays.getOrDefault(g, NONE);
  }

  /** Notes that a select took a case after which its goroutine does not come back to it. */
  void leave(int select) {
    abandonedSelect = select;
  }

  boolean hasLeft(int select) {
    return abandonedSelect == select;
  }

  IntArrayList overtakers() {
    return overtakers;
  }

  Buffer buffer(int channel) {
    if (!buffers.containsKey(channel)) {
      Ops sends = run.objects.numbered(channel);
      int received = run.timeline().countBelow(run.objects.receives(channel), cut);
      int sent = run.timeline().countBelow(sends, cut);
      buffers.put(channel, new Buffer(sends, received, sent, run.objects.capacity(channel)));
    }
    return buffers.get(channel);
  }

  /** Whether a channel is closed, or a context cancelled. */
  boolean isClosed(int channel) {
    if (run.objects.kind(channel) != ObjectKind.CONTEXT) {
      return run.objects.closer(channel) != NONE && isDone(run.objects.closer(channel));
    }
    return IntStream.of(run.contexts(channel))
        .flatMap(done -> run.users(done, Users.Role.SETTLES).between(0, trace.size()))
        .anyMatch(op -> trace.kind(op) == Kind.CANCEL && isDone(op));
  }

  /** Whether a case could go ahead without a partner. */
  boolean isReady(int op, int caseIndex) {
    int channel = trace.caseChannel(op, caseIndex);
    if (channel == NIL || isClosed(channel)) {
      return channel != NIL;
    }
    return run.isExact(channel)
        && (trace.caseSends(op, caseIndex)
            ? !buffer(channel).isFull()
            : buffer(channel).size() > 0);
  }

  boolean hasReadyCase(int op) {
    for (int i = 0; i < trace.caseCount(op); i++) {
      if (isReady(op, i)) {
        return true;
      }
    }
    return false;
  }

  /** The acquisitions by which a lock is held. */
  IntArrayList holds(int lock) {
    if (!holds.containsKey(lock)) {
      holds.put(lock, holdsAtCut(lock));
    }
    return holds.get(lock);
  }

  /** The Lock that has begun and so keeps new readers out, or NONE. */
  int waitingWriter(int lock) {
    int writer = waitingWriters.getOrDefault(lock, NONE);
    return writer == NONE || isDone(writer) ? NONE : writer;
  }

  void beginWaiting(int writer) {
    waitingWriters.put(trace.object(writer), writer);
    record(new Move(writer, NONE, Move.Manner.BLOCKS));
  }

  int counter(int group) {
    if (!counters.containsKey(group)) {
      int adds = run.timeline().countBelow(run.objects.numbered(group), cut);
      counters.put(group, run.level(group, adds));
    }
    return counters.get(group);
  }

  void add(int group, int delta) {
    counters.put(group, counter(group) + delta);
  }

  private IntArrayList holdsAtCut(int lock) {
    Ops ops = run.objects.numbered(lock);
    int count = run.timeline().countBelow(ops, cut);
    int holders = run.level(lock, count);
    IntArrayList found = new IntArrayList();
    IntIntHashMap released = new IntIntHashMap();
    for (int i = count - 1; i >= 0 && found.size() < holders && budget.spend(); i--) {
      int op = ops.get(i);
      int g = trace.goroutine(op);
      if (run.acquires(op) && released.get(g) == 0) {
        found.add(op);
      } else {
        released.addTo(g, run.acquires(op) ? -1 : 1);
      }
    }
    return found;
  }
}
