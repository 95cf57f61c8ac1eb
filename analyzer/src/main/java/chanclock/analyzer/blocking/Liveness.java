package chanclock.analyzer.blocking;

import static chanclock.analyzer.model.Trace.NIL;
import static chanclock.analyzer.model.Trace.NONE;

import chanclock.analyzer.blocking.Activities.Activity;
import chanclock.analyzer.blocking.WaitForGraph.Need;
import chanclock.analyzer.model.DumpedGoroutine;
import chanclock.analyzer.model.GoroutineTable;
import chanclock.analyzer.model.ObjectKind;
import chanclock.analyzer.model.ObjectTable;
import chanclock.analyzer.model.Trace;
import chanclock.analyzer.reach.Reach;
import chanclock.trace.proto.Kind;
import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.IntHashSet;
import com.carrotsearch.hppc.IntIntHashMap;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Which goroutines could still go on: those that are moving or ready, and then each blocked one
 * that such a goroutine could serve. One that the runtime has proven leaked never can.
 *
 * <p>Node {@code m} of the graph is member {@code m} of {@link Reach}, so the goroutines come
 * first.
 */
final class Liveness {
  /** How far back to look for the request that carried a reply channel away. */
  private static final int REQUEST_DISTANCE = 32;

  private final Trace trace;
  private final GoroutineTable goroutines;
  private final ObjectTable objects;
  private final Activities activities;
  private final FinalState state;
  private final WaitForGraph waits;
  private final AndOrGraph graph;
  private final int[] callbacks;
  private final Reach reach;
  private final RangeNodes heirs;
  private final IntIntHashMap serverNodes = new IntIntHashMap();
  private final IntIntHashMap releaseNodes = new IntIntHashMap();
  private final IntArrayList objectsWithoutServers = new IntArrayList();

  // Each is on if a goroutine of its group can go on, and does more than repeat a loop.
  private final int inAnyTest;
  private final int outsideTests;
  private final Map<String, Integer> inTest = new HashMap<>();

  private final BitSet on;

  /**
   * Solves the graph.
   *
   * @param initWorkers the goroutines that package initialisation started
   */
  Liveness(
      Trace trace,
      Activities activities,
      FinalState state,
      WaitForGraph waits,
      BitSet initWorkers) {
    this.trace = trace;
    this.goroutines = trace.goroutines();
    this.objects = trace.objects();
    this.activities = activities;
    this.state = state;
    this.waits = waits;
    callbacks = state.pendingCallbacks();
    reach = new Reach(trace, callbacks);
    graph = new AndOrGraph(trace.space());
    graph.nodes(reach.size());
    inAnyTest = graph.node(1);
    outsideTests = graph.node(1);
    graph.addEdge(outsideTests, inAnyTest);
    heirs = new RangeNodes(graph, reach.size());
    for (int place = 0; place < reach.size(); place++) {
      addMember(reach.memberAt(place), place, initWorkers);
    }
    if (trace.snapshot().isFinal()
        && activities.untraced().stream().anyMatch(Liveness::mayRunTracedCode)) {
      graph.switchOn(outsideTests);
    }
    while (!objectsWithoutServers.isEmpty()) {
      addServers(objectsWithoutServers.removeLast());
    }
    on = graph.solve();
  }

  /** Whether it is blocked, and nothing can serve it. */
  boolean isStuck(int g) {
    return activities.isBlocked(g) && !on.get(g);
  }

  /** Whether no goroutine can go on, and no callback is going to start one. */
  boolean isAllStuck() {
    return on.previousSetBit(reach.size() - 1) < 0 && !on.get(outsideTests);
  }

  /**
   * Whether anything that does more than repeat a loop can go on in its test, or outside all tests.
   */
  boolean hasLiveCompany(int g) {
    return on.get(inTest.getOrDefault(activities.topLevelTest(g), outsideTests))
        || (activities.topLevelTest(g).isEmpty() && on.get(inAnyTest));
  }

  private void addMember(int member, int place, BitSet initWorkers) {
    boolean isCallback = member >= goroutines.count();
    int g = isCallback ? trace.goroutine(callbacks[member - goroutines.count()]) : member;
    if (isCallback) {
      addCallback(member, callbacks[member - goroutines.count()]);
    } else if (activities.of(g) == Activity.FINISHED) {
      return;
    } else {
      addGoroutine(g);
    }
    if (isCallback || !activities.onlyLoops(g)) {
      graph.addEdge(member, heirs.leaf(place));
      if (!initWorkers.get(g)) {
        graph.addEdge(member, testNode(activities.topLevelTest(g)));
      }
    }
  }

  private void addCallback(int node, int arming) {
    if (trace.kind(arming) == Kind.CONTEXT_CALLBACK) {
      dependOnObject(trace.callbackContext(arming), node);
    } else {
      graph.switchOn(node);
    }
  }

  private void addGoroutine(int g) {
    int op = activities.blockedIn(g);
    if (activities.of(g) == Activity.MOVING || activities.isDisturbed(g)) {
      graph.switchOn(g);
    } else if (activities.isLeaked(g)) {
      return;
    } else if (op == NONE) {
      dependOnCompany(g, g);
    } else if (state.isReady(op)) {
      graph.switchOn(g);
    } else if (state.awaitedLock(op) != NIL) {
      graph.addEdge(release(state.awaitedLock(op)), g);
    } else if (trace.kind(op) == Kind.ONCE) {
      graph.addEdge(trace.goroutine(state.runner(trace.object(op))), g);
    } else if (trace.kind(op) == Kind.WAITGROUP_WAIT) {
      int served = graph.node(1);
      addWaiter(g, op, served);
      graph.need(g, 2);
      graph.addEdge(served, g);
      graph.addEdge(allDone(trace.object(op)), g);
    } else {
      addWaiter(g, op, g);
    }
  }

  /** The node that is on if every blocked goroutine that owes a WaitGroup a Done can go on. */
  private int allDone(int group) {
    if (!releaseNodes.containsKey(group)) {
      int[] owing = owingDone(group).filter(activities::isBlocked).toArray();
      int node = graph.node(owing.length);
      IntStream.of(owing).forEach(g -> graph.addEdge(g, node));
      releaseNodes.put(group, node);
    }
    return releaseNodes.get(group);
  }

  private IntStream owingDone(int group) {
    return IntStream.of(waits.suppliers(new Need(group, Kind.WAITGROUP_WAIT)))
        .map(trace::goroutine)
        .filter(waits::hasDone);
  }

  /** Switches a node on if anyone could serve a goroutine's operation. */
  private void addWaiter(int g, int op, int node) {
    for (Need need : waits.needs(op)) {
      dependOnObject(need.object(), node);
      // The collector says that something still reaches the object, and that may be anyone.
      if (need.object() != NIL && trace.snapshot().marksAllLeaks()) {
        dependOnCompany(g, node);
      }
    }
    dependOnObject(trace.condLock(op), node);
    int made = Integer.MAX_VALUE;
    for (int i = 0; i < trace.caseCount(op); i++) {
      int maker = objects.maker(trace.caseChannel(op, i));
      if (maker != NONE && trace.kind(maker) == Kind.MAKE && trace.goroutine(maker) == g) {
        made = Math.min(made, maker);
      }
    }
    // A goroutine that waits on its own channel may have sent it off, or left it under a lock.
    for (int row = Math.max(made, op - REQUEST_DISTANCE); row < op; row++) {
      Kind action = trace.action(row);
      if (action == Kind.SEND || action == Kind.UNLOCK || action == Kind.RELEASE) {
        dependOnObject(trace.object(row), node);
      }
    }
  }

  private void dependOnCompany(int g, int node) {
    String test = activities.topLevelTest(g);
    graph.addEdge(test.isEmpty() ? inAnyTest : testNode(test), node);
  }

  private int testNode(String test) {
    if (test.isEmpty()) {
      return outsideTests;
    }
    return inTest.computeIfAbsent(
        test,
        unused -> {
          int node = graph.node(1);
          graph.addEdge(outsideTests, node);
          graph.addEdge(node, inAnyTest);
          return node;
        });
  }

  /** The standard library's own goroutines call the user's code only when a client asks. */
  private static boolean mayRunTracedCode(DumpedGoroutine g) {
    return g.state() == DumpedGoroutine.State.SUSPENDED
        || !(g.isLeaked() || g.isInStandardLibrary());
  }

  /** The node that is on if every holder of a lock can release it. */
  private int release(int lock) {
    if (!releaseNodes.containsKey(lock)) {
      LockState held = state.lock(lock);
      int node = graph.node(held.isHandedOver() ? 1 : held.holds().length);
      releaseNodes.put(lock, node);
      if (held.isHandedOver()) {
        dependOnObject(lock, node);
        return node;
      }
      for (int hold : held.holds()) {
        int holder = trace.goroutine(hold);
        boolean leftToOthers = objects.isShared(lock) && goroutines.hasEnded(holder);
        graph.addEdge(leftToOthers ? graph.node(0) : holder, node);
      }
    }
    return releaseNodes.get(lock);
  }

  /** Switches a node on if anyone who can reach an object can go on. */
  private void dependOnObject(int object, int node) {
    if (object == NIL) {
      return;
    }
    if (!serverNodes.containsKey(object)) {
      serverNodes.put(object, graph.node(1));
      objectsWithoutServers.add(object);
    }
    graph.addEdge(serverNodes.get(object), node);
  }

  private void addServers(int object) {
    int node = serverNodes.get(object);
    ObjectKind kind = objects.kind(object);
    if (kind == ObjectKind.CONTEXT || kind == ObjectKind.UNKNOWN) {
      if (state.isDone(object)) {
        graph.switchOn(node);
      } else {
        dependOnObject(objects.parentContext(object), node);
      }
    }
    IntStream others = IntStream.empty();
    if (kind == ObjectKind.COND) {
      // Nothing shows who made a Cond; it is usually whoever started its waiters.
      others =
          objects.unnumbered(object).stream().map(op -> goroutines.parent(trace.goroutine(op)));
    } else if (kind == ObjectKind.WAITGROUP) {
      others = owingDone(object);
    }
    int[] users =
        IntStream.concat(IntStream.of(reach.users(object)), others.filter(g -> g != NONE))
            .filter(new IntHashSet()::add)
            .toArray();
    IntStream.of(users)
        .filter(user -> activities.of(user) != Activity.FINISHED)
        .forEach(user -> graph.addEdge(user, node));
    reach.heirs(object, users).forEach(range -> heirs.addEdges(range.from(), range.to(), node));
    // Without the collector's word, a pool's other workers may be about to get the object too.
    if (!trace.snapshot().marksAllLeaks()) {
      reach
          .siblings(object, users)
          .forEach(range -> heirs.addEdges(range.from(), range.to(), node));
    }
  }
}
