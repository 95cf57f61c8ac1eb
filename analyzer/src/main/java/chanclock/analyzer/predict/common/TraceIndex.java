package chanclock.analyzer.predict.common;

import static chanclock.analyzer.model.Trace.NIL;
import static chanclock.analyzer.model.Trace.NONE;

import chanclock.analyzer.model.GoroutineTable;
import chanclock.analyzer.model.ObjectKind;
import chanclock.analyzer.model.ObjectTable;
import chanclock.analyzer.model.Ops;
import chanclock.analyzer.model.Trace;
import chanclock.analyzer.replay.Edges;
import chanclock.analyzer.replay.LinearOrder;
import chanclock.analyzer.result.Position;
import chanclock.trace.proto.Kind;
import com.carrotsearch.hppc.IntObjectHashMap;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.Map;
import java.util.stream.IntStream;

/** The trace, with the indexes that all simulations share. Most are built on first use. */
public final class TraceIndex {
  private static final int CHECKPOINT_DISTANCE = 32;

  private final Trace trace;
  private final ObjectTable objects;
  private final GoroutineTable goroutines;
  private final Edges edges;
  private final CallSiteNumbers callSites;
  private final UnfinishedGoroutines unfinished;

  private final Map<ObjectUses.Use, IntObjectHashMap<ObjectUses>> uses =
      new EnumMap<>(ObjectUses.Use.class);

  /** By object: {@link #countAfter} at each multiple of the distance. */
  private final IntObjectHashMap<int[]> checkpoints = new IntObjectHashMap<>();

  private final BitSet handedOver = new BitSet();

  private LinearOrder order;

  public TraceIndex(Trace trace, Edges edges) {
    this.trace = trace;
    objects = trace.objects();
    goroutines = trace.goroutines();
    this.edges = edges;
    callSites = new CallSiteNumbers(trace);
    unfinished = new UnfinishedGoroutines(trace, callSites);
  }

  public Trace trace() {
    return trace;
  }

  public ObjectTable objects() {
    return objects;
  }

  public GoroutineTable goroutines() {
    return goroutines;
  }

  public Edges edges() {
    return edges;
  }

  public UnfinishedGoroutines unfinished() {
    return unfinished;
  }

  /** A number that two operations share if they have the same site and the same callers. */
  public int callSite(int op) {
    return callSites.of(op);
  }

  /** A linear order of the run. It is built on first use, as many traces need no simulation. */
  public LinearOrder order() {
    if (order == null) {
      order = new LinearOrder(trace, edges);
    }
    return order;
  }

  public ObjectUses uses(int object, ObjectUses.Use use) {
    IntObjectHashMap<ObjectUses> known =
        uses.computeIfAbsent(use, unused -> new IntObjectHashMap<>());
    if (!known.containsKey(object)) {
      known.put(object, new ObjectUses(trace, order(), object, use));
    }
    return known.get(object);
  }

  /** Whether an object is a channel of which the trace shows every send and receive. */
  public boolean isFullyTraced(int channel) {
    return channel != NIL
        && objects.kind(channel) == ObjectKind.CHANNEL
        && !objects.isShared(channel)
        && objects.capacity(channel) != NONE;
  }

  /** Whether nobody offers to send on a channel, so that its receivers do not compete. */
  public boolean isSignalOnly(int channel) {
    return uses(channel, ObjectUses.Use.SENDS).isEmpty();
  }

  /**
   * A WaitGroup's counter, or a lock's number of holders, after its first {@code count} operations.
   */
  int countAfter(int object, int count) {
    Ops ops = objects.numbered(object);
    int checkpoint = count / CHECKPOINT_DISTANCE;
    if (checkpoint > 0 && !checkpoints.containsKey(object)) {
      int[] sums = new int[ops.size() / CHECKPOINT_DISTANCE + 1];
      for (int i = 1; i < sums.length; i++) {
        sums[i] = sums[i - 1] + change(ops, (i - 1) * CHECKPOINT_DISTANCE, i * CHECKPOINT_DISTANCE);
      }
      checkpoints.put(object, sums);
    }
    int before = checkpoint == 0 ? 0 : checkpoints.get(object)[checkpoint];
    return before + change(ops, checkpoint * CHECKPOINT_DISTANCE, count);
  }

  private int change(Ops ops, int from, int to) {
    int sum = 0;
    for (int i = from; i < to; i++) {
      int op = ops.get(i);
      int holders = acquires(op) ? 1 : -1;
      sum += trace.kind(op) == Kind.WAITGROUP_ADD ? (int) trace.waitGroupDelta(op) : holders;
    }
    return sum;
  }

  public boolean acquires(int op) {
    return trace.kind(op) == Kind.LOCK || trace.kind(op) == Kind.READ_LOCK;
  }

  public boolean releases(int op) {
    return trace.kind(op) == Kind.UNLOCK || trace.kind(op) == Kind.READ_UNLOCK;
  }

  /** Whether an operation acquires a lock, and is not a TryLock. */
  public boolean waitsForLock(int op) {
    return acquires(op) && !trace.isTryLock(op);
  }

  /** Whether an operation is of a kind that waits for other goroutines. */
  public boolean canBlock(int op) {
    return switch (trace.kind(op)) {
      case SEND, RECEIVE, WAITGROUP_WAIT, COND_WAIT -> true;
      case SELECT -> !trace.hasDefault(op);
      case ONCE -> !trace.runsOnceFunction(op);
      default -> waitsForLock(op);
    };
  }

  /** Notes that one goroutine unlocks what another has locked. */
  public void handOver(int lock) {
    handedOver.set(lock);
  }

  public boolean isHandedOver(int lock) {
    return handedOver.get(lock);
  }

  /** Whether the source discards the received value, so that any value has the same effect. */
  public boolean discards(int op, int caseIndex) {
    return trace.siteFacts(trace.caseSite(op, caseIndex)).getDiscards();
  }

  /**
   * Whether the code after a select's case (with NONE, its default) never returns to the select's
   * channels.
   */
  public boolean leaves(int select, int caseIndex) {
    int site = caseIndex == NONE ? trace.site(select) : trace.caseSite(select, caseIndex);
    return trace.siteFacts(site).getLeaves();
  }

  public boolean inOneFunction(int first, int second) {
    Position one = trace.position(trace.site(first));
    Position other = trace.position(trace.site(second));
    return one.file().equals(other.file()) && one.function().equals(other.function());
  }

  /** A context's Done channel, and then those of its ancestors. */
  public IntStream contexts(int done) {
    return objects.withAncestorContexts(done).limit(Limits.CONTEXT_DEPTH);
  }
}
