package chanclock.analyzer.blocking;

import static chanclock.analyzer.model.Trace.NIL;
import static chanclock.analyzer.model.Trace.NONE;

import chanclock.analyzer.model.GoroutineTable;
import chanclock.analyzer.model.Ops;
import chanclock.analyzer.model.Trace;
import chanclock.trace.proto.Kind;
import com.carrotsearch.hppc.IntHashSet;
import com.carrotsearch.hppc.IntIntHashMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Who waits for whom. Goroutines that wait for the same thing share one {@link Need}. */
final class WaitForGraph {
  /** How many rows may lie between an Add and each go statement that it accounts for. */
  private static final int ROWS_PER_START = 4;

  /** One side of an object, as the operation that blocks there. */
  record Need(int object, Kind blocked) {
    /** Whether only those who hold the object can meet the need. */
    boolean isHeld() {
      return blocked == Kind.LOCK || blocked == Kind.READ_LOCK || blocked == Kind.ONCE;
    }
  }

  private final Trace trace;
  private final GoroutineTable goroutines;
  private final FinalState state;
  private final Map<Need, int[]> suppliers = new HashMap<>();

  /** Made on first use. */
  private IntHashSet sitesWithDone;

  WaitForGraph(Trace trace, FinalState state) {
    this.trace = trace;
    this.goroutines = trace.goroutines();
    this.state = state;
  }

  /** What a blocked operation waits for: one need for each case of a select. */
  List<Need> needs(int op) {
    int lock = state.awaitedLock(op);
    if (lock != NIL) {
      return List.of(new Need(lock, trace.kind(op) == Kind.READ_LOCK ? Kind.READ_LOCK : Kind.LOCK));
    }
    if (trace.kind(op) != Kind.SELECT) {
      return List.of(new Need(trace.object(op), trace.kind(op)));
    }
    List<Need> needs = new ArrayList<>();
    for (int i = 0; i < trace.caseCount(op); i++) {
      needs.add(
          new Need(trace.caseChannel(op, i), trace.caseSends(op, i) ? Kind.SEND : Kind.RECEIVE));
    }
    return needs;
  }

  /** One operation for each goroutine that is expected to meet a need: its hold, or its last. */
  int[] suppliers(Need need) {
    return suppliers.computeIfAbsent(need, this::findSuppliers);
  }

  private int[] findSuppliers(Need need) {
    int object = need.object();
    return switch (need.blocked()) {
      case LOCK -> state.lock(object).holds();
      case READ_LOCK -> {
        int[] writers = state.lock(object).writersAhead();
        yield writers.length > 0 ? writers : state.lock(object).holds();
      }
      case ONCE -> IntStream.of(state.runner(object)).filter(op -> op != NONE).toArray();
      case SEND -> lastOfEach(object, op -> trace.caseOn(op, object, false) != NONE);
      case RECEIVE -> lastOfEach(object, op -> trace.caseOn(op, object, true) != NONE);
      case COND_WAIT -> lastOfEach(object, op -> trace.kind(op) == Kind.COND_SIGNAL);
      case WAITGROUP_WAIT -> owingDone(object);
      default -> new int[0];
    };
  }

  /** The last matching operation of each goroutine that is not itself blocked on the object. */
  private int[] lastOfEach(int object, IntPredicate matches) {
    Ops all = trace.objects().all(object);
    IntHashSet blocked = new IntHashSet();
    all.stream().filter(trace::isPending).forEach(op -> blocked.add(trace.goroutine(op)));
    IntIntHashMap last = new IntIntHashMap();
    all.stream()
        .filter(op -> !blocked.contains(trace.goroutine(op)) && matches.test(op))
        .forEach(op -> last.put(trace.goroutine(op), Math.max(op, last.get(trace.goroutine(op)))));
    int[] ops = last.values().toArray();
    Arrays.sort(ops);
    return ops;
  }

  /** The last operations of the goroutines that were started under an Add and never called Done. */
  private int[] owingDone(int group) {
    IntHashSet owing = new IntHashSet();
    trace.objects().numbered(group).stream().forEach(add -> addStartedUnder(add, owing));
    trace.objects().all(group).stream()
        .filter(op -> trace.waitGroupDelta(op) < 0 || trace.kind(op) == Kind.WAITGROUP_WAIT)
        .forEach(op -> owing.remove(trace.goroutine(op)));
    return Arrays.stream(owing.toArray()).map(goroutines::last).sorted().toArray();
  }

  /**
   * Whether a goroutine's code is known to call Done: the source shows it, or another goroutine
   * from the same go statement has. Being started just after an Add is not enough to be blamed.
   */
  boolean hasDone(int g) {
    if (sitesWithDone == null) {
      sitesWithDone = new IntHashSet();
      trace.forEach(EnumSet.of(Kind.WAITGROUP_ADD), this::noteIfDone);
    }
    int site = trace.site(goroutines.first(g));
    int starter = goroutines.startedBy(g);
    boolean isFromWaitGroupGo =
        starter != NONE && trace.waitGroupDelta(starter - 1) > 0 && trace.site(starter - 1) == site;
    return isFromWaitGroupGo
        || trace.siteFacts(site).getCallsDone()
        || sitesWithDone.contains(site);
  }

  private void noteIfDone(int add) {
    if (trace.waitGroupDelta(add) < 0) {
      sitesWithDone.add(trace.site(goroutines.first(trace.goroutine(add))));
    }
  }

  private void addStartedUnder(int add, IntHashSet started) {
    long left = trace.waitGroupDelta(add);
    int last = goroutines.last(trace.goroutine(add));
    for (int op = add + 1, idle = 0; left > 0 && op <= last && idle < ROWS_PER_START; op++) {
      if (trace.kind(op) == Kind.WAITGROUP_ADD && trace.object(op) == trace.object(add)) {
        return;
      }
      int child = trace.startedGoroutine(op);
      idle = child == NONE ? idle + 1 : 0;
      if (child != NONE) {
        started.add(child);
        left--;
      }
    }
  }
}
