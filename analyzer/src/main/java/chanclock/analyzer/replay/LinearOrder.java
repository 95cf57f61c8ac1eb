package chanclock.analyzer.replay;

import static chanclock.analyzer.model.Trace.NIL;
import static chanclock.analyzer.model.Trace.NONE;

import chanclock.analyzer.model.GoroutineTable;
import chanclock.analyzer.model.ObjectTable;
import chanclock.analyzer.model.Ops;
import chanclock.analyzer.model.Trace;
import chanclock.analyzer.storage.IntColumn;
import chanclock.analyzer.util.BinarySearch;
import chanclock.trace.proto.Event.Outcome;
import chanclock.trace.proto.Kind;
import com.carrotsearch.hppc.IntArrayList;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;

/**
 * A linearization of the run: one total order in which its operations could have happened. It
 * extends happens-before, and also keeps each object's operations in their recorded order, so that
 * each prefix is a state of the program. Prediction and the diagrams both use it.
 */
public final class LinearOrder {
  private final Trace trace;
  private final GoroutineTable goroutines;
  private final ObjectTable objects;
  private final Edges edges;
  private final IntUnaryOperator alsoAfter;

  /** By operation: 1 more than its rank, or 0 until it is placed. */
  private final IntColumn ranks;

  private int placed;

  /**
   * By operation: the rank, from 1, of the latest operation in its past that may lack an incoming
   * edge. Null if no operation may lack one.
   */
  private IntColumn latestMissingEdge;

  // By goroutine, while the order is being worked out.
  private final IntColumn next;
  private final IntColumn inputsSeen;
  private final boolean[] waiting;

  public LinearOrder(Trace trace, Edges edges) {
    this(trace, edges, op -> NONE);
  }

  /**
   * Orders a run under further constraints.
   *
   * @param alsoAfter gives one more operation that must come before an operation, or NONE
   */
  public LinearOrder(Trace trace, Edges edges, IntUnaryOperator alsoAfter) {
    this.alsoAfter = alsoAfter;
    this.trace = trace;
    this.goroutines = trace.goroutines();
    this.objects = trace.objects();
    this.edges = edges;
    ranks = trace.space().ints(trace.size());
    next = trace.space().ints(goroutines.count());
    inputsSeen = trace.space().ints(next.size());
    waiting = new boolean[next.size()];
    for (int g = 0; g < next.size(); g++) {
      next.set(g, goroutines.first(g));
    }
    IntArrayList goals = new IntArrayList();
    for (int g = 0; g < next.size(); g++) {
      goals.add(goroutines.last(g));
      while (!goals.isEmpty()) {
        placeUpToGoal(goals);
      }
    }
  }

  /** An operation's place in the order, from 0. The two halves of a rendezvous share a rank. */
  public int rank(int op) {
    return ranks.get(op) - 1;
  }

  /** All the operations, by rank. */
  public int[] operations() {
    int[] ordered = new int[ranks.size()];
    Arrays.fill(ordered, NONE);
    for (int op = 0; op < ranks.size(); op++) {
      // The rank after that of a rendezvous is unused, so its second half goes there.
      ordered[ordered[rank(op)] == NONE ? rank(op) : rank(op) + 1] = op;
    }
    return ordered;
  }

  /** Whether an edge that the trace lacks could order {@code later} after {@code earlier}. */
  public boolean mayFollowByMissingEdge(int later, int earlier) {
    return missingEdgeBefore(later) > missingEdgeBefore(earlier);
  }

  /** A goroutine's first operation that is not done once all ranks below the cut are. */
  public int frontier(int g, int cut) {
    int first = goroutines.first(g);
    int end = goroutines.blockedIn(g) == NONE ? goroutines.last(g) + 1 : goroutines.last(g);
    return first + BinarySearch.partitionPoint(end - first, i -> rank(first + i) < cut);
  }

  /** How many operations of a list in number order have a rank below the cut. */
  public int countBelow(Ops ops, int cut) {
    return BinarySearch.partitionPoint(ops.size(), i -> rank(ops.get(i)) < cut);
  }

  /** Places operations depth first, so that each lands near those that it depends on. */
  private void placeUpToGoal(IntArrayList goals) {
    int goal = goals.get(goals.size() - 1);
    int g = trace.goroutine(goal);
    waiting[g] = true;
    while (next.get(g) <= goal) {
      int op = next.get(g);
      int partner = edges.rendezvous(op);
      int unplaced = unplacedInput(g, op, partner);
      if (unplaced != NONE) {
        goals.add(unplaced);
        return;
      }
      int rank = placed;
      if (partner != NONE && next.get(trace.goroutine(partner)) == partner) {
        place(trace.goroutine(partner), partner, rank);
      }
      place(g, op, rank);
    }
    waiting[g] = false;
    goals.removeLast();
  }

  /** Skips an input whose goroutine is itself waiting: only inexact numbers make such a cycle. */
  private int unplacedInput(int g, int op, int partner) {
    for (; inputsSeen.get(g) < trace.afterCount(op); inputsSeen.add(g, 1)) {
      if (isUnplaced(trace.after(op, inputsSeen.get(g)))) {
        return trace.after(op, inputsSeen.get(g));
      }
    }
    if (isUnplaced(edges.source(op))) {
      return edges.source(op);
    }
    int previous = partner == NONE ? previousOnObject(op) : partner - 1;
    if (isUnplaced(previous)) {
      return previous;
    }
    int extra = alsoAfter.applyAsInt(op);
    if (!isUnplaced(extra) && partner != NONE) {
      extra = alsoAfter.applyAsInt(partner);
    }
    if (isUnplaced(extra)) {
      return extra;
    }
    return objects.closer(trace.object(op)) == op ? unplacedBeforeClose(g, op) : NONE;
  }

  /** A close comes after the sends that succeeded, and the polls that found the channel open. */
  private int unplacedBeforeClose(int g, int close) {
    Ops others = objects.all(trace.object(close));
    int afters = trace.afterCount(close);
    for (int i = inputsSeen.get(g) - afters; i < others.size(); i++) {
      int other = others.get(i);
      if (isUnplaced(other) && needsOpen(other, trace.object(close))) {
        inputsSeen.set(g, afters + i);
        return other;
      }
    }
    return NONE;
  }

  private boolean needsOpen(int op, int channel) {
    return trace.outcome(op) == Outcome.DEFAULT
        || (trace.action(op) == Kind.SEND && trace.object(op) == channel && trace.tookEffect(op));
  }

  private boolean isUnplaced(int input) {
    return input != NONE && ranks.get(input) == 0 && !waiting[trace.goroutine(input)];
  }

  private int previousOnObject(int op) {
    int object = trace.object(op);
    int number = trace.number(op);
    if (number == 0 || object == NIL) {
      return NONE;
    }
    Kind action = trace.action(op);
    return objects.upTo(
        object, action == Kind.RECEIVE, action == Kind.WAITGROUP_WAIT ? number : number - 1);
  }

  private void place(int g, int op, int rank) {
    ranks.set(op, rank + 1);
    placed++;
    next.add(g, 1);
    inputsSeen.set(g, 0);
    if (edges.mayMissEdge(op)) {
      latestMissingEdge =
          latestMissingEdge == null ? trace.space().ints(ranks.size()) : latestMissingEdge;
      latestMissingEdge.set(op, placed);
    } else if (latestMissingEdge != null) {
      inheritMissingEdge(op, trace.pc(op) == 0 ? NONE : op - 1);
      inheritMissingEdge(op, edges.source(op));
      inheritMissingEdge(op, edges.rendezvous(op) == NONE ? NONE : edges.rendezvous(op) - 1);
      for (int i = 0; i < trace.afterCount(op); i++) {
        inheritMissingEdge(op, trace.after(op, i));
      }
    }
  }

  private void inheritMissingEdge(int op, int input) {
    latestMissingEdge.set(
        op,
        input == NONE
            ? latestMissingEdge.get(op)
            : Math.max(latestMissingEdge.get(op), latestMissingEdge.get(input)));
  }

  private int missingEdgeBefore(int op) {
    return latestMissingEdge == null || trace.pc(op) == 0 ? 0 : latestMissingEdge.get(op - 1);
  }
}
