package chanclock.analyzer.predict;

import static chanclock.analyzer.model.Trace.NONE;

import chanclock.analyzer.model.Trace;
import chanclock.trace.proto.Kind;
import java.util.List;
import java.util.stream.IntStream;

/** The goroutines that a witness must keep waiting, since they could take what its steps need. */
final class HeldBack {
  /** A witness that would list more lists only those of its own departure from the run. */
  static final int MOST = 4;

  /** How far up a goroutine's ancestors to look. */
  private static final int GENERATIONS = 20;

  private final Causes causes;
  private final Recording run;
  private final Trace trace;
  private final Contests contests;

  HeldBack(Causes causes) {
    this.causes = causes;
    run = causes.run;
    trace = run.trace;
    contests = causes.contests;
  }

  /** Where to keep the goroutines that could otherwise get in the way of these moves. */
  List<Integer> points(List<Move> listed) {
    IntStream rivals =
        listed.stream()
            .flatMapToInt(move -> contests.objectsOf(move.op()))
            .distinct()
            .flatMap(object -> run.objects.all(object).stream().filter(op -> competes(op, object)));
    return IntStream.concat(causes.pivots.stream().mapToInt(op -> op).sorted(), rivals)
        .filter(op -> op >= causes.spareFrom(trace.goroutine(op)))
        .map(trace::goroutine)
        .distinct()
        .map(this::holdingPoint)
        .filter(op -> op != NONE)
        .distinct()
        .limit(MOST + 1L)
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

  /** The first operation at which a goroutine, or the ancestor yet to start it, can be held. */
  private int holdingPoint(int goroutine) {
    int point = NONE;
    int end = run.goroutines.last(goroutine);
    for (int g = goroutine, depth = 0; depth < GENERATIONS; depth++) {
      int self = g;
      int op =
          IntStream.rangeClosed(causes.spareFrom(g), end)
              .filter(this::isHoldable)
              .findFirst()
              .orElse(NONE);
      if (causes.ending.stream().anyMatch(move -> trace.goroutine(move.op()) == self)
          || causes.world.strayedAt(g) != NONE) {
        return NONE;
      }
      point = op == NONE ? point : op;
      end = run.goroutines.startedBy(g);
      if (end == NONE || end < causes.spareFrom(trace.goroutine(end))) {
        break;
      }
      g = trace.goroutine(end);
    }
    return point;
  }

  private boolean isHoldable(int op) {
    return run.canBlock(op) || contests.needsStep(op) || isAdd(op) || causes.pivots.contains(op);
  }
}
