package chanclock.analyzer.steering;

import chanclock.analyzer.result.Step;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;

/**
 * One goroutine's wait before an operation, in a scheduled run. If the scheduler opened it, that
 * was a step.
 */
public final class Gate {
  /** The index of a step that there was not. */
  public static final int NEVER = Integer.MAX_VALUE;

  private final int tid;
  private final long goroutine;
  private final Point point;
  private final boolean isAfter;
  private final int arrivedIn;

  // The journal's later lines fill these in.
  final List<Access> accesses = new ArrayList<>();
  int step = NEVER;
  int finishedIn = NEVER;
  int selectCase = Step.ANY;
  long readyCases;
  boolean blocked;
  boolean polled;
  long delayMicros;

  /** The accesses of the selects that its step woke, which it took out of their other queues. */
  final List<Access> woken = new ArrayList<>();

  Gate(int tid, long goroutine, Point point, boolean isAfter, int arrivedIn) {
    this.tid = tid;
    this.goroutine = goroutine;
    this.point = point;
    this.isAfter = isAfter;
    this.arrivedIn = arrivedIn;
  }

  public int tid() {
    return tid;
  }

  /** The hash of its goroutine's path, which is the same in every run of a binary. */
  public long goroutine() {
    return goroutine;
  }

  public Point point() {
    return point;
  }

  /** Whether it stands after its operation, as it does only where a plan pauses there. */
  public boolean isAfter() {
    return isAfter;
  }

  /** The index of the step during which the goroutine reached it, or -1. */
  public int arrivedIn() {
    return arrivedIn;
  }

  /** The index of the step that opened it, or {@link #NEVER}. */
  public int step() {
    return step;
  }

  /** Whether the scheduler could have opened it for the step with this index. */
  public boolean isWaitingAt(int index) {
    return arrivedIn < index && index <= step;
  }

  /** The case that its select took without blocking, or {@link Step#ANY}. */
  public int chosenCase() {
    return blocked ? Step.ANY : selectCase;
  }

  /** The cases that its select could have taken instead. */
  public List<Integer> otherReadyCases() {
    return chosenCase() < 0
        ? List.of()
        : BitSet.valueOf(new long[] {readyCases}).stream()
            .filter(index -> index != selectCase)
            .boxed()
            .toList();
  }

  public boolean hasBlocked() {
    return blocked;
  }

  /** Whether its select waited at the gate for one of its cases. */
  public boolean hasPolled() {
    return polled;
  }

  /** For how long timers fired while it was closed. */
  public long delayMicros() {
    return delayMicros;
  }

  public List<Access> accesses() {
    return Collections.unmodifiableList(accesses);
  }

  public boolean conflictsWith(Gate other) {
    return conflictsWithOperation(other) || conflict(accesses, other.woken);
  }

  /** Leaves out the selects that the other's step woke, which are not known before that step. */
  public boolean conflictsWithOperation(Gate other) {
    return conflict(accesses, other.accesses) || conflict(woken, other.accesses);
  }

  private static boolean conflict(List<Access> first, List<Access> second) {
    for (int i = 0; i < first.size(); i++) {
      for (int j = 0; j < second.size(); j++) {
        if (first.get(i).conflictsWith(second.get(j))) {
          return true;
        }
      }
    }
    return false;
  }
}
