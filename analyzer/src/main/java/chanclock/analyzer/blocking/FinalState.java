package chanclock.analyzer.blocking;

import static chanclock.analyzer.model.Trace.NIL;
import static chanclock.analyzer.model.Trace.NONE;

import chanclock.analyzer.model.ObjectKind;
import chanclock.analyzer.model.ObjectTable;
import chanclock.analyzer.model.Ops;
import chanclock.analyzer.model.Trace;
import chanclock.trace.proto.Event.Outcome;
import chanclock.trace.proto.Kind;
import com.carrotsearch.hppc.IntIntHashMap;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The objects at the end of the trace: could a blocked operation go on with no more help from a
 * traced goroutine? Wherever the trace cannot tell, it could.
 */
final class FinalState {
  private static final int SEVERAL = -2;

  private final Trace trace;
  private final ObjectTable objects;

  /** Operations that another names as its peer: timers that fired, signals that woke someone. */
  private final BitSet answered = new BitSet();

  /** By 2 * channel, plus 1 for sending: the goroutine that is blocked there, or SEVERAL. */
  private final IntIntHashMap parked = new IntIntHashMap();

  private final Map<Integer, LockState> locks = new HashMap<>();
  private final Map<Integer, Long> counters = new HashMap<>();
  private final Map<Integer, Integer> lastWakes = new HashMap<>();
  private final Map<Integer, Integer> runners = new HashMap<>();
  private final Map<Integer, Integer> armings = new HashMap<>();

  FinalState(Trace trace) {
    this.trace = trace;
    this.objects = trace.objects();
    for (int op = 0; op < trace.size(); op++) {
      if (trace.peer(op) != NONE) {
        answered.set(trace.peer(op));
      }
    }
    for (int op : trace.unfinished()) {
      for (int i = 0; trace.isPending(op) && i < trace.caseCount(op); i++) {
        int end = end(trace.caseChannel(op, i), trace.caseSends(op, i));
        int g = trace.goroutine(op);
        parked.put(end, parked.getOrDefault(end, g) == g ? g : SEVERAL);
      }
    }
  }

  boolean isReady(int op) {
    int object = trace.object(op);
    int lock = awaitedLock(op);
    if (lock != NIL) {
      return lock(lock).admits(trace.kind(op) == Kind.READ_LOCK);
    }
    return switch (trace.kind(op)) {
      case SEND, RECEIVE, SELECT -> hasReadyCase(op);
      case WAITGROUP_WAIT -> isUncertain(object) || counter(object) <= 0;
      case COND_WAIT -> isUncertain(object) || mayBeWoken(op);
      case ONCE -> runner(object) == NONE;
      default -> true;
    };
  }

  /** The lock that a blocked operation needs next, or NIL. A woken Cond waiter needs its own. */
  int awaitedLock(int op) {
    return switch (trace.kind(op)) {
      case LOCK, READ_LOCK -> trace.object(op);
      case COND_WAIT -> mayBeWoken(op) ? trace.condLock(op) : NIL;
      default -> NIL;
    };
  }

  LockState lock(int lock) {
    return locks.computeIfAbsent(lock, unused -> new LockState(trace, lock));
  }

  /** The call whose function a Once is still running, or NONE. */
  int runner(int once) {
    return runners.computeIfAbsent(once, this::findRunner);
  }

  /** The TIMER_SET or CONTEXT_CALLBACK that can still fire, or NONE. */
  int arming(int timer) {
    return armings.computeIfAbsent(timer, this::findArming);
  }

  /** The TIMER_SETs of AfterFunc and the CONTEXT_CALLBACKs whose functions have yet to start. */
  int[] pendingCallbacks() {
    return IntStream.range(1, objects.count())
        .filter(object -> objects.kind(object) == ObjectKind.TIMER)
        .map(this::arming)
        .filter(
            op ->
                op != NONE && (trace.kind(op) == Kind.CONTEXT_CALLBACK || trace.setsAfterFunc(op)))
        .toArray();
  }

  /** Whether a Done channel is closed or will be, leaving its parent aside. */
  boolean isDone(int done) {
    int context = objects.maker(done);
    return objects.closer(done) != NONE
        || context == NONE
        || objects.isShared(done)
        || trace.deadlineNanos(context) != 0;
  }

  private boolean hasReadyCase(int op) {
    for (int i = 0; i < trace.caseCount(op); i++) {
      int channel = trace.caseChannel(op, i);
      if (channel != NIL && isReady(channel, trace.caseSends(op, i), trace.goroutine(op))) {
        return true;
      }
    }
    return trace.hasDefault(op);
  }

  private boolean isReady(int channel, boolean sends, int g) {
    if (objects.kind(channel) == ObjectKind.TIMER) {
      return objects.isShared(channel) || arming(channel) != NONE;
    }
    if (objects.kind(channel) == ObjectKind.CONTEXT) {
      return isDone(channel);
    }
    Ops receives = objects.receives(channel);
    int fill = objects.numbered(channel).size() - receives.size();
    return isUncertain(channel)
        || objects.hasGaps(receives)
        || objects.closer(channel) != NONE
        || parked.getOrDefault(end(channel, !sends), g) != g
        || (sends ? fill < objects.capacity(channel) : fill > 0);
  }

  private boolean isUncertain(int object) {
    return object == NIL || objects.isShared(object) || objects.hasGaps(objects.numbered(object));
  }

  private long counter(int group) {
    return counters.computeIfAbsent(
        group, unused -> objects.numbered(group).stream().mapToLong(trace::waitGroupDelta).sum());
  }

  private boolean mayBeWoken(int wait) {
    return lastWakes.computeIfAbsent(trace.object(wait), this::findLastWake)
        > trace.lastSignalBeforeWait(wait);
  }

  /** The number of the last Broadcast, or of the last Signal that no finished Wait accounts for. */
  private int findLastWake(int cond) {
    return objects.numbered(cond).stream()
        .filter(signal -> trace.isBroadcast(signal) || !answered.get(signal))
        .map(trace::number)
        .max()
        .orElse(0);
  }

  private int findRunner(int once) {
    if (objects.all(once).stream().anyMatch(op -> trace.kind(op) == Kind.ONCE_DONE)) {
      return NONE;
    }
    return objects.all(once).stream()
        .filter(op -> trace.runsOnceFunction(op) && !trace.isPending(op))
        .findFirst()
        .orElse(NONE);
  }

  private int findArming(int timer) {
    Ops unnumbered = objects.unnumbered(timer);
    int last =
        unnumbered.stream()
            .filter(op -> trace.kind(op) == Kind.CONTEXT_CALLBACK)
            .findFirst()
            .orElse(NONE);
    Ops numbered = objects.numbered(timer);
    for (int i = 0; i < numbered.size(); i++) {
      // A Stop that came too late changes nothing.
      last = trace.outcome(numbered.get(i)) == Outcome.FAILED ? last : numbered.get(i);
    }
    boolean stopped =
        last == NONE
            || trace.kind(last) == Kind.TIMER_STOP
            || unnumbered.stream()
                .anyMatch(op -> trace.kind(op) == Kind.TIMER_STOP && trace.tookEffect(op));
    if (stopped) {
      return NONE;
    }
    return trace.setsTicker(last) || !answered.get(last) ? last : NONE;
  }

  private static int end(int channel, boolean sends) {
    return 2 * channel + (sends ? 1 : 0);
  }
}
