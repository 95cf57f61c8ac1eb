package chanclock.analyzer.predict;

import static chanclock.analyzer.model.Trace.NIL;
import static chanclock.analyzer.model.Trace.NONE;

import chanclock.analyzer.model.ObjectKind;
import chanclock.analyzer.model.Ops;
import chanclock.analyzer.model.Trace;
import chanclock.trace.proto.Kind;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;

/** Tells the operations whose order a witness must fix from those that can only go one way. */
final class Contests {
  private final Recording run;
  private final Trace trace;
  private final Map<Integer, Boolean> contested = new HashMap<>();

  Contests(Recording run) {
    this.run = run;
    this.trace = run.trace;
  }

  boolean needsStep(int op) {
    int object = trace.object(op);
    return switch (trace.kind(op)) {
      case SELECT, SEND, CLOSE, CANCEL, WAITGROUP_WAIT -> hasChoice(op) || isContested(object);
      case RECEIVE -> isContested(object) && !run.isSignalOnly(object) && run.isExact(object);
      case LOCK, READ_LOCK -> isContested(object);
      case UNLOCK, READ_UNLOCK -> run.isHandedOver(object);
      case WAITGROUP_ADD -> trace.value(op) > 0 && isContested(object);
      default -> false;
    };
  }

  /** The objects that an operation acts on or offers to. */
  IntStream objectsOf(int op) {
    return IntStream.concat(
            IntStream.of(trace.object(op)),
            IntStream.range(0, trace.caseCount(op)).map(i -> trace.caseChannel(op, i)))
        .filter(object -> object != NIL)
        .flatMap(
            object ->
                run.objects.kind(object) == ObjectKind.CONTEXT
                    ? IntStream.of(run.contexts(object))
                    : IntStream.of(object));
  }

  private boolean isContested(int object) {
    return object != NIL && contested.computeIfAbsent(object, this::judge);
  }

  private boolean judge(int object) {
    Ops ops = run.objects.all(object);
    return switch (run.objects.kind(object)) {
      case CONTEXT -> true;
      case LOCK ->
          areSeveral(ops.stream())
              && ops.stream().anyMatch(op -> run.acquires(op) && !endsAtOnce(op));
      case WAITGROUP -> areSeveral(ops.stream().filter(op -> trace.value(op) >= 0));
      default ->
          ops.stream().anyMatch(this::hasChoice)
              || areSeveral(
                  ops.stream()
                      .filter(
                          op ->
                              trace.kind(op) == Kind.CLOSE
                                  || trace.caseOn(op, object, true) != NONE))
              || (!run.isSignalOnly(object)
                  && areSeveral(
                      ops.stream().filter(op -> trace.caseOn(op, object, false) != NONE)));
    };
  }

  private boolean hasChoice(int op) {
    return trace.caseCount(op) > 1 || trace.hasDefault(op);
  }

  private boolean endsAtOnce(int hold) {
    return hold < run.goroutines.last(trace.goroutine(hold))
        && run.releases(hold + 1)
        && trace.object(hold + 1) == trace.object(hold);
  }

  private boolean areSeveral(IntStream ops) {
    return ops.map(trace::goroutine).distinct().limit(2).count() == 2;
  }
}
