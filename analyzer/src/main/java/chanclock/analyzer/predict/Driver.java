package chanclock.analyzer.predict;

import static chanclock.analyzer.model.Trace.NONE;

import chanclock.analyzer.model.Ops;
import chanclock.analyzer.model.Trace;
import chanclock.trace.proto.Kind;
import com.carrotsearch.hppc.IntHashSet;
import com.carrotsearch.hppc.IntIntHashMap;
import com.carrotsearch.hppc.IntLongHashMap;
import java.util.function.IntPredicate;

/**
 * Moves the goroutines of a world along their recorded operations, on demand: to finish one
 * operation it first finishes those that it needs, and no others. Each happens as it did in the run
 * if it can, and otherwise in any way that its goroutine could not tell from that.
 */
final class Driver {
  /** How many goroutines may be waiting for one another's moves, each with its stack frames. */
  static final int MAX_DEPTH = 200;

  final Recording run;
  final World world;
  final ChannelMoves channels;
  final SyncMoves sync;

  private final Trace trace;
  private final IntIntHashMap heldAt = new IntIntHashMap();
  private final IntHashSet busy = new IntHashSet();
  private final IntLongHashMap failedAt = new IntLongHashMap();
  private final IntIntHashMap turns = new IntIntHashMap();
  private IntPredicate gate = op -> false;
  private long releases;

  Driver(Recording run, World world, Leeway leeway) {
    this.run = run;
    this.world = world;
    trace = run.trace;
    channels = new ChannelMoves(this, leeway);
    sync = new SyncMoves(this, leeway);
  }

  /** Keeps each operation's goroutine from starting it. */
  void hold(int... ops) {
    for (int op : ops) {
      heldAt.put(trace.goroutine(op), op);
    }
  }

  /** Keeps all goroutines from starting operations of some sort. */
  void holdAll(IntPredicate ops) {
    gate = ops;
  }

  void releaseHolds() {
    heldAt.clear();
    releases++;
  }

  boolean isHeld(int op) {
    return heldAt.getOrDefault(trace.goroutine(op), Integer.MAX_VALUE) <= op || gate.test(op);
  }

  /** False if the operation that starts a goroutine is being held. */
  boolean mayStart(int g) {
    int starter = run.goroutines.startedBy(g);
    return starter == NONE || !isHeld(starter) || world.isDone(starter);
  }

  /** Brings a goroutine to where it could start an operation. */
  boolean reach(int op) {
    return (trace.pc(op) == 0 || finish(op - 1)) && world.isNext(op) && meetsInputs(op);
  }

  /** True if the operation is done afterwards, or is NONE. */
  boolean finish(int op) {
    if (op == NONE) {
      return true;
    }
    boolean moving = !isHeld(op);
    while (moving && !world.isDone(op)) {
      moving = advance(trace.goroutine(op));
    }
    return world.isDone(op);
  }

  /** Finishes an object's numbered operations up to a number, as far as it can. */
  boolean finishThrough(int object, int number) {
    Ops ops = run.objects.numbered(object);
    int turn =
        turns.containsKey(object) ? turns.get(object) : run.timeline().countBelow(ops, world.cut());
    for (; turn < ops.size() && trace.number(ops.get(turn)) <= number; turn++) {
      turns.put(object, turn);
      if (!finish(ops.get(turn))) {
        return false;
      }
    }
    return true;
  }

  /** Moves a goroutine on by at most so many operations, and says by how many. */
  int runOn(int g, int most) {
    int count = 0;
    while (count < most && advance(g)) {
      count++;
    }
    return count;
  }

  /** Performs a goroutine's next operation if it can, and says whether it did. */
  boolean advance(int g) {
    int op = world.next(g);
    if (op == NONE
        || isHeld(op)
        || failedAt.getOrDefault(g, NONE) == world.version() + releases
        || busy.size() == MAX_DEPTH
        || !world.budget().spend()
        || !busy.add(g)) {
      return false;
    }
    if (op != run.goroutines.blockedIn(g) && meetsInputs(op)) {
      perform(op);
    }
    busy.remove(g);
    if (!world.isDone(op)) {
      failedAt.put(g, world.version() + releases);
    }
    return world.isDone(op);
  }

  /** What untraced code put before an operation, and the making of the channels that it names. */
  boolean meetsInputs(int op) {
    for (int i = 0; i < trace.afterCount(op); i++) {
      if (!finish(trace.after(op, i))) {
        return false;
      }
    }
    for (int i = 0; i < trace.caseCount(op); i++) {
      if (!finish(run.objects.maker(trace.caseChannel(op, i)))) {
        return false;
      }
    }
    return trace.kind(op) != Kind.CLOSE || finish(run.objects.maker(trace.object(op)));
  }

  private void perform(int op) {
    switch (trace.kind(op)) {
      case SEND, RECEIVE, SELECT -> channels.communicate(op);
      case CLOSE, CANCEL -> channels.close(op);
      case LOCK, READ_LOCK -> sync.acquire(op);
      case UNLOCK, READ_UNLOCK -> sync.release(op);
      case WAITGROUP_ADD -> sync.add(op);
      case WAITGROUP_WAIT -> sync.await(op);
      case RELEASE -> world.finish(op);
      case ACQUIRE -> {
        if (finishThrough(trace.object(op), trace.number(op))) {
          world.finish(op);
        }
      }
      default -> follow(op, run.edges.source(op));
    }
  }

  /** Performs an operation that changes no state here, after another or NONE. */
  void follow(int op, int source) {
    if (finish(source) && world.isNext(op)) {
      world.finish(op);
    }
  }
}
