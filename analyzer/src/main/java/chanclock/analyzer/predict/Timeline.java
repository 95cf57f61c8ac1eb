package chanclock.analyzer.predict;

import static chanclock.analyzer.model.Trace.NIL;
import static chanclock.analyzer.model.Trace.NONE;

import chanclock.analyzer.model.GoroutineTable;
import chanclock.analyzer.model.ObjectTable;
import chanclock.analyzer.model.Ops;
import chanclock.analyzer.model.Trace;
import chanclock.analyzer.replay.Edges;
import chanclock.trace.proto.Event.Outcome;
import chanclock.trace.proto.Kind;
import com.carrotsearch.hppc.IntArrayList;
import java.util.Arrays;

/**
 * One total order in which the run could have happened. Unlike the replay's, it keeps every
 * object's operations in number order, so that each prefix is a state of the program.
 */
final class Timeline {
  private final Trace trace;
  private final GoroutineTable goroutines;
  private final ObjectTable objects;
  private final Edges edges;

  /** From 1; 0 until an operation is placed. */
  private final int[] ranks;

  private int placed;

  /** By operation: the latest doubtful one in its past, as a rank from 1. Null if there is none. */
  private int[] doubts;

  // By goroutine, while the order is being worked out.
  private final int[] next;
  private final int[] inputsSeen;
  private final boolean[] waiting;

  Timeline(Trace trace, Edges edges) {
    this.trace = trace;
    this.goroutines = trace.goroutines();
    this.objects = trace.objects();
    this.edges = edges;
    ranks = new int[trace.size()];
    next = new int[goroutines.count()];
    inputsSeen = new int[next.length];
    waiting = new boolean[next.length];
    Arrays.setAll(next, goroutines::first);
    IntArrayList goals = new IntArrayList();
    for (int g = 0; g < next.length; g++) {
      goals.add(goroutines.last(g));
      while (!goals.isEmpty()) {
        pursue(goals);
      }
    }
  }

  /** The two halves of a handshake share a rank. */
  int rank(int op) {
    return ranks[op] - 1;
  }

  /** Whether order that the trace does not show could make one operation wait for another. */
  boolean mayFollowUnseen(int later, int earlier) {
    return doubtBefore(later) > doubtBefore(earlier);
  }

  /** A goroutine's first operation that is not done once all ranks below the cut are. */
  int frontier(int g, int cut) {
    int first = goroutines.first(g);
    int end = goroutines.blockedIn(g) == NONE ? goroutines.last(g) + 1 : goroutines.last(g);
    return first + Bisection.leading(end - first, i -> rank(first + i) < cut);
  }

  /** How many of a list in number order rank below the cut. */
  int countBelow(Ops ops, int cut) {
    return Bisection.leading(ops.size(), i -> rank(ops.get(i)) < cut);
  }

  /** Depth first, so that an operation lands near those that it needs. */
  private void pursue(IntArrayList goals) {
    int goal = goals.get(goals.size() - 1);
    int g = trace.goroutine(goal);
    waiting[g] = true;
    while (next[g] <= goal) {
      int op = next[g];
      int partner = edges.handshake(op);
      int missing = missingInput(g, op, partner);
      if (missing != NONE) {
        goals.add(missing);
        return;
      }
      int rank = placed;
      if (partner != NONE && next[trace.goroutine(partner)] == partner) {
        place(trace.goroutine(partner), partner, rank);
      }
      place(g, op, rank);
    }
    waiting[g] = false;
    goals.removeLast();
  }

  /** Skips an input whose goroutine is itself waiting: only inexact numbers make such a ring. */
  private int missingInput(int g, int op, int partner) {
    for (; inputsSeen[g] < trace.afterCount(op); inputsSeen[g]++) {
      if (isMissing(trace.after(op, inputsSeen[g]))) {
        return trace.after(op, inputsSeen[g]);
      }
    }
    if (isMissing(edges.source(op))) {
      return edges.source(op);
    }
    int previous = partner == NONE ? previousOnObject(op) : partner - 1;
    if (isMissing(previous)) {
      return previous;
    }
    return objects.closer(trace.object(op)) == op ? missingBeforeClose(g, op) : NONE;
  }

  /** A close comes after the sends that succeeded, and the polls that found the channel open. */
  private int missingBeforeClose(int g, int close) {
    Ops others = objects.all(trace.object(close));
    int afters = trace.afterCount(close);
    for (int i = inputsSeen[g] - afters; i < others.size(); i++) {
      int other = others.get(i);
      if (isMissing(other) && needsOpen(other, trace.object(close))) {
        inputsSeen[g] = afters + i;
        return other;
      }
    }
    return NONE;
  }

  private boolean needsOpen(int op, int channel) {
    return trace.outcome(op) == Outcome.DEFAULT
        || (trace.action(op) == Kind.SEND && trace.object(op) == channel && trace.tookEffect(op));
  }

  private boolean isMissing(int input) {
    return input != NONE && ranks[input] == 0 && !waiting[trace.goroutine(input)];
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
    ranks[op] = rank + 1;
    placed++;
    next[g]++;
    inputsSeen[g] = 0;
    if (edges.isDoubtful(op)) {
      doubts = doubts == null ? new int[ranks.length] : doubts;
      doubts[op] = placed;
    } else if (doubts != null) {
      inheritDoubt(op, trace.pc(op) == 0 ? NONE : op - 1);
      inheritDoubt(op, edges.source(op));
      inheritDoubt(op, edges.handshake(op) == NONE ? NONE : edges.handshake(op) - 1);
      for (int i = 0; i < trace.afterCount(op); i++) {
        inheritDoubt(op, trace.after(op, i));
      }
    }
  }

  private void inheritDoubt(int op, int input) {
    doubts[op] = input == NONE ? doubts[op] : Math.max(doubts[op], doubts[input]);
  }

  private int doubtBefore(int op) {
    return doubts == null || trace.pc(op) == 0 ? 0 : doubts[op - 1];
  }
}
