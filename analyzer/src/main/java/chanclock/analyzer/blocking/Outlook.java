package chanclock.analyzer.blocking;

import static chanclock.analyzer.model.Trace.NIL;
import static chanclock.analyzer.model.Trace.NONE;

import chanclock.analyzer.model.GoroutineTable;
import chanclock.analyzer.model.Ops;
import chanclock.analyzer.model.Trace;
import chanclock.analyzer.replay.HappensBefore;
import chanclock.trace.proto.Kind;
import java.util.BitSet;
import java.util.HashSet;
import java.util.Set;
import java.util.stream.IntStream;

/** Which goroutines are stuck at the end of a trace, and whether that is a fault of theirs. */
final class Outlook {
  final Ending ending;
  final Activities activities;
  final FinalState state;
  final WaitForGraph graph;
  final Liveness liveness;
  final BitSet stuck = new BitSet();

  private final Trace trace;
  private final GoroutineTable goroutines;
  private final BitSet initWorkers = new BitSet();

  /** The top-level tests that have left a goroutine which can go on. */
  private final Set<String> testsStillMoving = new HashSet<>();

  Outlook(Trace trace, HappensBefore order) {
    this.trace = trace;
    goroutines = trace.goroutines();
    ending = new Ending(trace);
    activities = new Activities(trace, ending);
    state = new FinalState(trace);
    graph = new WaitForGraph(trace, state);
    for (int g = 0; g < goroutines.count(); g++) {
      initWorkers.set(g, ending.isInitWorker(g, order));
    }
    liveness = new Liveness(trace, activities, state, graph, initWorkers);
    for (int g = 0; g < goroutines.count(); g++) {
      if (liveness.isStuck(g)) {
        stuck.set(g);
      } else if (activities.of(g) != Activities.Activity.FINISHED && !initWorkers.get(g)) {
        testsStillMoving.add(activities.topLevelTest(g));
      }
    }
  }

  boolean isInitWorker(int g) {
    return initWorkers.get(g);
  }

  /** Whether a stuck goroutine keeps the process from finishing. */
  boolean isHung(int g) {
    int main = goroutines.main();
    if (ending.isOrderly() || !(ending.mayBeHang() || activities.isLeaked(g))) {
      return false;
    }
    if (g == main && !ending.runsUnfinishedTest(g)) {
      return liveness.isAllStuck() || !isParked(g);
    }
    boolean outlivesMain = main != NONE && goroutines.hasEnded(main) && liveness.isAllStuck();
    return ending.runsUnfinishedTest(g) || outlivesMain;
  }

  /**
   * Whether main waits for ever on purpose, as a daemon's does: in an empty select, or on an object
   * that nobody else has touched while all that it has started since are still there.
   */
  private boolean isParked(int main) {
    int op = activities.blockedIn(main);
    if (op == NONE || trace.kind(op) == Kind.SELECT) {
      return op != NONE && trace.caseCount(op) == 0;
    }
    Kind kind = trace.kind(op);
    if ((kind != Kind.RECEIVE && kind != Kind.WAITGROUP_WAIT) || trace.object(op) == NIL) {
      return false;
    }
    Ops all = trace.objects().all(trace.object(op));
    return all.liesWithin(goroutines.first(main), op)
        && IntStream.range(all.stream().min().orElse(op), op)
            .map(trace::startedGoroutine)
            .noneMatch(child -> child != NONE && (goroutines.hasEnded(child) || stuck.get(child)));
  }

  /** Whether a group that keeps nothing from finishing is to be reported. */
  boolean isLeak(StuckGroup group) {
    if (group.roots().contains(goroutines.main())) {
      return false;
    }
    if (group.members().anyMatch(g -> activities.isLeaked(g) && g != goroutines.main())) {
      return ending.isUninterrupted()
          || ending.hasFinishedTest(activities.topLevelTest(group.roots().get(0)));
    }
    return ending.isOrderly()
        && group.roots().stream().noneMatch(g -> initWorkers.get(g) || isPackageWorker(g));
  }

  /**
   * Whether it is an idle worker that any later call may wake. The collector says that its channel
   * is reachable, and nothing of its test is left to reach it, so a package-level variable does.
   */
  private boolean isPackageWorker(int g) {
    int op = activities.blockedIn(g);
    if (op == NONE
        || !trace.snapshot().marksAllLeaks()
        || testsStillMoving.contains(activities.topLevelTest(g))) {
      return false;
    }
    boolean onlyReceives =
        trace.caseCount(op) > 0
            && IntStream.range(0, trace.caseCount(op)).noneMatch(i -> trace.caseSends(op, i));
    return (onlyReceives || trace.kind(op) == Kind.COND_WAIT) && Causes.isInLoop(trace, op);
  }
}
