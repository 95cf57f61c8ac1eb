package chanclock.analyzer.predict;

import static chanclock.analyzer.model.Trace.NONE;

import chanclock.analyzer.model.Trace;
import chanclock.analyzer.result.Step;
import chanclock.trace.proto.Event.Outcome;
import chanclock.trace.proto.Kind;
import com.carrotsearch.hppc.IntHashSet;
import com.carrotsearch.hppc.IntIntHashMap;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Cuts a world's moves down to those that force its bug, whatever the other operations do. */
final class Witness {
  /** Beyond this many steps, only the departure from the run and its outcome are listed. */
  private static final int READABLE = 20;

  private static final int MOST_HELD_BACK = 4;

  private final Recording run;
  private final Trace trace;
  private final World world;
  private final Contests contests;
  private final Set<Integer> pivots;
  private final List<Move> ending;
  private final List<Move> causes;

  /** By goroutine: its first operation that the bug does not depend on, if it made that move. */
  private final IntIntHashMap firstSpare = new IntIntHashMap();

  /**
   * Makes a witness.
   *
   * @param pivots the operations that the departure from the run is about
   */
  Witness(Recording run, World world, Contests contests, Collection<Integer> pivots, Bug bug) {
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
    causes = causes();
  }

  /**
   * Whether a goroutine that has strayed, and so cannot be held, could get in a later move's way.
   */
  boolean canBeUpset() {
    IntHashSet later = new IntHashSet();
    for (int i = causes.size() - 1; i >= 0; i--) {
      int op = causes.get(i).op();
      int g = trace.goroutine(op);
      if (world.strayedAt(g) == op
          && IntStream.of(later.toArray())
              .flatMap(object -> run.objects.all(object).stream())
              .anyMatch(other -> other > op && trace.goroutine(other) == g)) {
        return true;
      }
      // The second half of a handshake is no later than the first.
      if (i == 0 || causes.get(i - 1).manner() != Move.Manner.WAITS) {
        contests.objectsOf(op).filter(run::isExact).forEach(later::add);
      }
    }
    return false;
  }

  List<Step> steps() {
    List<Move> listed = select(story(), op -> contests.needsStep(op) || isEssential(op));
    boolean whole = listed.size() <= READABLE;
    if (!whole) {
      listed = select(causes, this::isEssential);
    }
    List<Integer> heldBack =
        heldBack(
            whole
                ? Stream.concat(
                        listed.stream(),
                        ending.stream().filter(move -> move.manner() == Move.Manner.PANICS))
                    .toList()
                : List.of());
    if (heldBack.size() > MOST_HELD_BACK) {
      heldBack = heldBack(List.of());
    }
    StepWords words = new StepWords(run);
    List<Step> steps = new ArrayList<>(listed.stream().map(words::step).toList());
    boolean blocks = ending.get(0).manner() == Move.Manner.BLOCKS;
    int place = steps.size();
    ending.stream().filter(move -> !causes.contains(move)).map(words::step).forEach(steps::add);
    steps.addAll(blocks ? place : steps.size(), heldBack.stream().map(words::release).toList());
    return steps;
  }

  /**
   * The causes from where the bug's goroutines are started or its objects first used. What their
   * parent did before that is another episode.
   */
  private List<Move> story() {
    int[] ops =
        IntStream.concat(ending.stream().mapToInt(Move::op), pivots.stream().mapToInt(op -> op))
            .toArray();
    IntHashSet objects = IntHashSet.from(IntStream.of(ops).flatMap(contests::objectsOf).toArray());
    int[] starters =
        IntStream.of(ops)
            .map(trace::goroutine)
            .distinct()
            .sorted()
            .skip(1)
            .map(run.goroutines::startedBy)
            .toArray();
    List<Integer> moved = causes.stream().map(Move::op).toList();
    int begin = IntStream.of(starters).map(moved::indexOf).min().orElse(0);
    for (int i = 0; i < begin; i++) {
      if (trace.kind(moved.get(i)) != Kind.MAKE
          && contests.objectsOf(moved.get(i)).anyMatch(objects::contains)) {
        begin = i;
      }
    }
    return causes.subList(Math.max(0, begin), causes.size());
  }

  /** The moves that lead to the ending: a walk back along goroutines and objects. */
  private List<Move> causes() {
    IntIntHashMap neededUpTo = new IntIntHashMap();
    IntHashSet objects = new IntHashSet();
    ending.forEach(move -> need(move.op(), neededUpTo, objects));
    IntHashSet endObjects = new IntHashSet(objects);
    Deque<Move> found = new ArrayDeque<>();
    List<Move> moves = world.moves();
    for (int i = moves.size() - 1; i >= 0; i--) {
      Move move = moves.get(i);
      int op = move.op();
      boolean joins =
          i > 0
              && moves.get(i - 1).manner() == Move.Manner.WAITS
              && isNeeded(moves.get(i - 1).op(), neededUpTo);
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

  /** The moves that pass a test, with the other halves of their handshakes. */
  private static List<Move> select(List<Move> moves, IntPredicate test) {
    List<Move> selected = new ArrayList<>();
    for (int from = 0, to; from < moves.size(); from = to) {
      to = Math.min(moves.size(), from + (moves.get(from).manner() == Move.Manner.WAITS ? 2 : 1));
      if (moves.subList(from, to).stream().anyMatch(move -> test.test(move.op()))) {
        selected.addAll(moves.subList(from, to));
      }
    }
    return selected;
  }

  private boolean isPivot(int op) {
    return pivots.contains(op) || world.strayedAt(trace.goroutine(op)) == op;
  }

  private boolean isEssential(int op) {
    int object = trace.object(op);
    IntPredicate endsOnIt = other -> contests.objectsOf(other).anyMatch(it -> it == object);
    if (run.acquires(op)) {
      return isPivot(op)
          || (world.holds(object).contains(op)
              && ending.stream().mapToInt(Move::op).anyMatch(endsOnIt));
    }
    boolean closes = trace.kind(op) == Kind.CLOSE || trace.kind(op) == Kind.CANCEL;
    boolean countsDown =
        trace.kind(op) == Kind.WAITGROUP_ADD && ending.get(0).manner() == Move.Manner.PANICS;
    return isPivot(op)
        || ((closes || countsDown) && pivots.stream().mapToInt(it -> it).anyMatch(endsOnIt));
  }

  /** Where to keep the goroutines that could otherwise get in the way of these moves. */
  private List<Integer> heldBack(List<Move> listed) {
    IntStream rivals =
        listed.stream()
            .flatMapToInt(move -> contests.objectsOf(move.op()))
            .distinct()
            .flatMap(object -> run.objects.all(object).stream().filter(op -> competes(op, object)));
    return IntStream.concat(pivots.stream().mapToInt(op -> op).sorted(), rivals)
        .filter(op -> op >= spareFrom(trace.goroutine(op)))
        .map(trace::goroutine)
        .distinct()
        .map(this::holdingPoint)
        .filter(op -> op != NONE)
        .distinct()
        .limit(MOST_HELD_BACK + 1L)
        .boxed()
        .toList();
  }

  private boolean competes(int op, int object) {
    boolean onlyListens = trace.caseOn(op, object, false) != NONE && run.isSignalOnly(object);
    return (contests.needsStep(op) || isAdd(op)) && !onlyListens;
  }

  private boolean isAdd(int op) {
    return trace.kind(op) == Kind.WAITGROUP_ADD && trace.value(op) > 0;
  }

  private int spareFrom(int g) {
    return firstSpare.getOrDefault(g, world.position(g));
  }

  /** The first operation at which a goroutine, or the ancestor yet to start it, can be held. */
  private int holdingPoint(int goroutine) {
    int point = NONE;
    int end = run.goroutines.last(goroutine);
    for (int g = goroutine, depth = 0; depth < READABLE; depth++) {
      int self = g;
      int op =
          IntStream.rangeClosed(spareFrom(g), end)
              .filter(this::isHoldable)
              .findFirst()
              .orElse(NONE);
      if (ending.stream().anyMatch(move -> trace.goroutine(move.op()) == self)
          || world.strayedAt(g) != NONE) {
        return NONE;
      }
      point = op == NONE ? point : op;
      end = run.goroutines.startedBy(g);
      if (end == NONE || end < spareFrom(trace.goroutine(end))) {
        break;
      }
      g = trace.goroutine(end);
    }
    return point;
  }

  private boolean isHoldable(int op) {
    return run.canBlock(op) || contests.needsStep(op) || isAdd(op) || pivots.contains(op);
  }
}
