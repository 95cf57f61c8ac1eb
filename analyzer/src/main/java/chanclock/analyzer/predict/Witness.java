package chanclock.analyzer.predict;

import chanclock.analyzer.model.Trace;
import chanclock.analyzer.result.Step;
import chanclock.trace.proto.Kind;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.Stream;

/** Cuts a bug's causes down to the steps that force it, whatever the other operations do. */
final class Witness {
  /** Beyond this many steps, only the departure from the run and its outcome are listed. */
  private static final int READABLE = 20;

  private final Causes causes;
  private final Recording run;
  private final Trace trace;
  private final Contests contests;
  private final List<Move> ending;

  Witness(Causes causes) {
    this.causes = causes;
    run = causes.run;
    trace = run.trace;
    contests = causes.contests;
    ending = causes.ending;
  }

  List<Step> steps() {
    List<Move> listed = select(causes.story(), op -> contests.needsStep(op) || isEssential(op));
    boolean whole = listed.size() <= READABLE;
    if (!whole) {
      listed = select(causes.moves, this::isEssential);
    }
    List<Integer> heldBack = whole ? heldBack(listed) : new HeldBack(causes).points(List.of());
    StepWords words = new StepWords(run);
    List<Step> steps = new ArrayList<>(listed.stream().map(words::step).toList());
    boolean blocks = ending.get(0).manner() == Move.Manner.BLOCKS;
    int place = steps.size();
    ending.stream()
        .filter(move -> !causes.moves.contains(move))
        .map(words::step)
        .forEach(steps::add);
    steps.addAll(blocks ? place : steps.size(), heldBack.stream().map(words::release).toList());
    return steps;
  }

  /** Where to keep those who could upset these moves or the panic, unless they are too many. */
  private List<Integer> heldBack(List<Move> listed) {
    Stream<Move> panic = ending.stream().filter(move -> move.manner() == Move.Manner.PANICS);
    HeldBack rivals = new HeldBack(causes);
    List<Integer> points = rivals.points(Stream.concat(listed.stream(), panic).toList());
    return points.size() > HeldBack.MOST ? rivals.points(List.of()) : points;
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

  private boolean isEssential(int op) {
    int object = trace.object(op);
    IntPredicate endsOnIt = other -> contests.objectsOf(other).anyMatch(it -> it == object);
    if (run.acquires(op)) {
      return causes.isPivot(op)
          || (causes.world.holds(object).contains(op)
              && ending.stream().mapToInt(Move::op).anyMatch(endsOnIt));
    }
    boolean closes = trace.kind(op) == Kind.CLOSE || trace.kind(op) == Kind.CANCEL;
    boolean countsDown =
        trace.kind(op) == Kind.WAITGROUP_ADD && ending.get(0).manner() == Move.Manner.PANICS;
    return causes.isPivot(op)
        || ((closes || countsDown) && causes.pivots.stream().mapToInt(it -> it).anyMatch(endsOnIt));
  }
}
