package chanclock.analyzer.predict;

import static chanclock.analyzer.model.Trace.NONE;

import chanclock.analyzer.model.Trace;
import chanclock.trace.proto.Event.Outcome;
import chanclock.trace.proto.Kind;
import com.carrotsearch.hppc.IntHashSet;
import com.carrotsearch.hppc.IntIntHashMap;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The moves of a world that its bug depends on. */
final class Causes {
  /** How far up a goroutine's ancestors to look. */
  private static final int GENERATIONS = 20;

  final Recording run;
  private final Trace trace;
  final World world;
  final Contests contests;
  final Set<Integer> pivots;

  /** The panic, or the operations that stay blocked. */
  final List<Move> ending;

  /** In the order in which they were made. */
  final List<Move> moves;

  /** By goroutine: its first operation that the bug does not depend on, if it made that move. */
  private final IntIntHashMap firstSpare = new IntIntHashMap();

  /**
   * Finds them.
   *
   * @param pivots the operations that the departure from the run is about
   */
  Causes(Recording run, World world, Contests contests, Collection<Integer> pivots, Bug bug) {
    this.run = run;
    this.trace = run.trace;
    this.world = world;
    this.contests = contests;
    this.pivots = new HashSet<>(pivots);
    ending =
        bug instanceof Bug.Misuse misuse
            ? List.of(misuse.fault())
            : ((Bug.Standstill) bug)
                .waits().keySet().stream()
                    .filter(op -> trace.kind(op) != Kind.START)
                    .map(op -> new Move(op, NONE, Move.Manner.BLOCKS))
                    .toList();
    moves = walkBack();
  }

  /**
   * Whether a goroutine that has strayed, and so cannot be held, could get in a later move's way.
   */
  boolean canBeUpset() {
    IntHashSet later = new IntHashSet();
    for (int i = moves.size() - 1; i >= 0; i--) {
      int op = moves.get(i).op();
      int g = trace.goroutine(op);
      if (world.strayedAt(g) == op
          && IntStream.of(later.toArray())
              .flatMap(object -> run.objects.all(object).stream())
              .anyMatch(other -> other > op && trace.goroutine(other) == g)) {
        return true;
      }
      // The second half of a handshake is no later than the first.
      if (i == 0 || moves.get(i - 1).manner() != Move.Manner.WAITS) {
        contests.objectsOf(op).filter(run::isExact).forEach(later::add);
      }
    }
    return false;
  }

  /**
   * The causes from where the bug's goroutines are started or its objects first used. What their
   * parent did before that is another episode.
   */
  List<Move> story() {
    int[] ops =
        IntStream.concat(ending.stream().mapToInt(Move::op), pivots.stream().mapToInt(op -> op))
            .toArray();
    IntHashSet objects = IntHashSet.from(IntStream.of(ops).flatMap(contests::objectsOf).toArray());
    int[] starters =
        startersBelowCommonAncestor(IntStream.of(ops).map(trace::goroutine).distinct().toArray());
    List<Integer> moved = moves.stream().map(Move::op).toList();
    int begin = IntStream.of(starters).map(moved::indexOf).min().orElse(0);
    for (int i = 0; i < begin; i++) {
      if (trace.kind(moved.get(i)) != Kind.MAKE
          && contests.objectsOf(moved.get(i)).anyMatch(objects::contains)) {
        begin = i;
      }
    }
    return moves.subList(Math.max(0, begin), moves.size());
  }

  /** The go statements that lead to these goroutines from the nearest ancestor of them all. */
  private int[] startersBelowCommonAncestor(int[] goroutines) {
    Map<Integer, Long> descendants =
        IntStream.of(goroutines)
            .flatMap(
                g ->
                    IntStream.iterate(g, it -> it != NONE, run.goroutines::parent)
                        .limit(GENERATIONS))
            .boxed()
            .collect(Collectors.groupingBy(g -> g, Collectors.counting()));
    return descendants.keySet().stream()
        .filter(g -> descendants.get(g) < goroutines.length)
        .mapToInt(run.goroutines::startedBy)
        .toArray();
  }

  /** The moves that lead to the ending: a walk back along goroutines and objects. */
  private List<Move> walkBack() {
    IntIntHashMap neededUpTo = new IntIntHashMap();
    IntHashSet objects = new IntHashSet();
    ending.forEach(move -> need(move.op(), neededUpTo, objects));
    IntHashSet endObjects = new IntHashSet(objects);
    Deque<Move> found = new ArrayDeque<>();
    List<Move> made = world.moves();
    for (int i = made.size() - 1; i >= 0; i--) {
      Move move = made.get(i);
      int op = move.op();
      boolean joins =
          i > 0
              && made.get(i - 1).manner() == Move.Manner.WAITS
              && isNeeded(made.get(i - 1).op(), neededUpTo);
      int object =
          move.caseIndex() == NONE ? trace.object(op) : trace.caseChannel(op, move.caseIndex());
      boolean changes =
          trace.outcome(op) != Outcome.CLOSED || !run.objects.numbered(object).isEmpty();
      if (joins
          || isNeeded(op, neededUpTo)
          || (changes && objects.contains(object))
          || (trace.kind(op) == Kind.SELECT
              && contests.objectsOf(op).anyMatch(endObjects::contains))) {
        found.addFirst(move);
        need(op, neededUpTo, objects);
      } else {
        firstSpare.put(trace.goroutine(op), op);
      }
    }
    return List.copyOf(found);
  }

  private boolean isNeeded(int op, IntIntHashMap neededUpTo) {
    return op <= neededUpTo.getOrDefault(trace.goroutine(op), NONE) || isPivot(op);
  }

  private void need(int op, IntIntHashMap neededUpTo, IntHashSet objects) {
    contests.objectsOf(op).forEach(objects::add);
    IntStream.concat(
            IntStream.of(op, trace.kind(op) == Kind.START ? trace.peer(op) : NONE),
            IntStream.range(0, trace.afterCount(op)).map(i -> trace.after(op, i)))
        .filter(input -> input != NONE)
        .forEach(
            input ->
                neededUpTo.put(
                    trace.goroutine(input),
                    Math.max(input, neededUpTo.get(trace.goroutine(input)))));
  }

  boolean isPivot(int op) {
    return pivots.contains(op) || world.strayedAt(trace.goroutine(op)) == op;
  }

  /** A goroutine's first operation that the bug does not depend on. */
  int spareFrom(int g) {
    return firstSpare.getOrDefault(g, world.position(g));
  }
}
