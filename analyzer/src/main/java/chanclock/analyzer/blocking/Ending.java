package chanclock.analyzer.blocking;

import static chanclock.analyzer.model.Trace.NONE;

import chanclock.analyzer.model.GoroutineTable;
import chanclock.analyzer.model.Trace;
import chanclock.analyzer.replay.HappensBefore;
import chanclock.analyzer.storage.IntColumn;
import chanclock.trace.proto.Kind;
import chanclock.trace.proto.Status;
import java.util.BitSet;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.Set;

/** How the process ended, and what part each goroutine was playing by then. */
final class Ending {
  private final Trace trace;
  private final GoroutineTable goroutines;
  private final BitSet inTest = new BitSet();
  private final BitSet pastTest = new BitSet();

  /** The tests that are waiting, in untraced code, for a subtest that is blocked. */
  private final Set<String> heldUpTests = new HashSet<>();

  private final Set<String> finishedTests = new HashSet<>();

  /** By goroutine: the go statement of main that it descends from, or NONE. */
  private final IntColumn roots;

  private int mainBegins = Integer.MAX_VALUE;

  Ending(Trace trace) {
    this.trace = trace;
    this.goroutines = trace.goroutines();
    trace.forEach(EnumSet.of(Kind.TEST_BEGIN, Kind.TEST_END, Kind.MAIN), this::note);
    inTest.stream().filter(g -> goroutines.blockedIn(g) != NONE).forEach(this::holdUpAncestors);
    roots = trace.space().ints(goroutines.count());
    for (int g = 0; g < roots.size(); g++) {
      int starter = goroutines.startedBy(g);
      int parent = starter == NONE ? NONE : trace.goroutine(starter);
      if (parent == NONE || parent >= g) {
        roots.set(g, NONE);
      } else {
        roots.set(g, parent == goroutines.main() ? starter : roots.get(parent));
      }
    }
  }

  private void note(int op) {
    Kind kind = trace.kind(op);
    if (kind == Kind.MAIN) {
      mainBegins = Math.min(mainBegins, op);
      return;
    }
    int g = trace.goroutine(op);
    inTest.set(g, kind == Kind.TEST_BEGIN);
    pastTest.set(g, kind == Kind.TEST_END);
    if (kind == Kind.TEST_END && g != goroutines.main()) {
      finishedTests.add(goroutines.test(g));
    }
  }

  /** Whether the program chose to end, and was not cut short. */
  boolean isOrderly() {
    Status.Ending ending = trace.status().getEnding();
    return ending == Status.Ending.RETURNED || ending == Status.Ending.EXITED;
  }

  /**
   * Whether nothing cut the program short, so that a goroutine that can never wake is its fault.
   */
  boolean isUninterrupted() {
    return isOrderly() || trace.status().getEnding() == Status.Ending.STILL_RUNNING;
  }

  /** Whether it may have ended because it hung. */
  boolean mayBeHang() {
    return !isOrderly() && trace.status().getEnding() != Status.Ending.PANIC;
  }

  boolean runsUnfinishedTest(int g) {
    return inTest.get(g);
  }

  boolean hasFinishedTest(String name) {
    return finishedTests.contains(name);
  }

  /** False if it is finished, or is only waiting in untraced code for a test or for the exit. */
  boolean hasFuture(int g) {
    if (goroutines.hasEnded(g) || trace.kind(goroutines.last(g)) == Kind.EXIT) {
      return false;
    }
    boolean isBlocked = goroutines.blockedIn(g) != NONE;
    if (g == goroutines.main()) {
      boolean hasExited = trace.status().getEnding() == Status.Ending.RETURNED;
      return isBlocked
          || (!hasExited && heldUpTests.isEmpty() && (!isOrderly() || trace.snapshot().isFinal()));
    }
    boolean awaitsSubtest = inTest.get(g) && heldUpTests.contains(goroutines.test(g));
    return isBlocked || !(pastTest.get(g) || awaitsSubtest);
  }

  /** Whether a goroutine was started during package initialisation. */
  boolean isInitWorker(int g, HappensBefore order) {
    int root = roots.get(g);
    if (root == NONE || root > mainBegins || !goroutines.test(g).isEmpty()) {
      return false;
    }
    return mainBegins == Integer.MAX_VALUE
        || !order.isKept(goroutines.first(g))
        || !order.precedes(mainBegins, goroutines.first(g));
  }

  private void holdUpAncestors(int g) {
    String name = goroutines.test(g);
    for (int end = name.length(); end > 0; end = name.lastIndexOf('/', end - 1)) {
      heldUpTests.add(name.substring(0, end));
    }
  }
}
