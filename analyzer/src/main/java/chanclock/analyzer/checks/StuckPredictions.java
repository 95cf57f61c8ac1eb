package chanclock.analyzer.checks;

import static chanclock.analyzer.model.Trace.NONE;

import chanclock.analyzer.model.Trace;
import chanclock.analyzer.result.Cause;
import chanclock.analyzer.result.Location;
import chanclock.analyzer.wording.OperationText;
import chanclock.trace.proto.Kind;
import java.util.List;

/**
 * What predicted deadlocks and leaks have in common: a sentence for each cause, and an identity.
 */
final class StuckPredictions {
  private StuckPredictions() {}

  /** The locations at which goroutines are blocked, without those that only explain why. */
  static List<Location> blocked(List<Location> locations) {
    return locations.stream().filter(at -> !at.typedRole().isRelated()).toList();
  }

  static String message(Trace trace, Cause cause, List<Integer> ops, String operand) {
    if (ops.size() == 1) {
      return "Under another schedule a goroutine is left blocked "
          + OperationText.doing(trace, ops.get(0), NONE)
          + reason(cause, trace.kind(ops.get(0)));
    }
    String waits = Words.cycle(trace, ops);
    return switch (cause) {
      case LOCK_ORDER ->
          "%d goroutines take locks in opposite orders, and can end up waiting for each other: %s."
              .formatted(ops.size(), waits);
      case NESTED_READ_LOCK ->
          "A goroutine read-locks %s twice, and a writer that comes in between waits for the first and blocks the second."
              .formatted(Words.lock(operand));
      case WAIT_UNDER_LOCK ->
          "A goroutine can hold a lock while it waits for one that needs the lock: %s."
              .formatted(waits);
      case SEMAPHORE_EXHAUSTED ->
          "Goroutines that hold a slot of %s ask for another, and can end up holding all %d between them."
              .formatted(
                  Words.channel(operand), trace.objects().capacity(trace.object(ops.get(0))));
      default ->
          "%d goroutines can end up waiting for each other: %s.".formatted(ops.size(), waits);
    };
  }

  private static String reason(Cause cause, Kind kind) {
    return switch (cause) {
      case WAIT_UNDER_LOCK -> " while it holds a lock that another needs.";
      case DOUBLE_LOCK -> ", which it already holds.";
      case MISSING_UNLOCK -> ", which another goroutine locked and does not unlock.";
      case MISSING_DONE -> ", and nobody is left to call Done.";
      case MISSING_SIGNAL -> ", and nobody is left to signal it.";
      case NIL_CHANNEL -> ", which blocks for ever.";
      case ABANDONED_SENDER -> ", and nobody is left to receive.";
      case ABANDONED_RECEIVER -> ", and nobody is left to send or to close.";
      case NEVER_CLOSED ->
          kind == Kind.SELECT
              ? ", and none of its channels is ever closed."
              : ", which is never closed.";
      default -> ", and nothing can wake it.";
    };
  }
}
