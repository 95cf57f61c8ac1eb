package chanclock.analyzer.checks;

import static chanclock.analyzer.model.Trace.NIL;

import chanclock.analyzer.model.Trace;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Phrases for messages, in the source's own names where it has them. */
public final class Words {
  private Words() {}

  public static String channel(String operand) {
    return named(operand, "a channel");
  }

  public static String lock(String operand) {
    return named(operand, "a lock");
  }

  public static String waitGroup(String operand) {
    return named(operand, "a WaitGroup");
  }

  /** What a goroutine is doing while it is blocked in an operation: "sending on results". */
  public static String doing(Trace trace, int op) {
    String operand = trace.operand(trace.site(op));
    String channel =
        trace.object(op) == NIL ? ("nil channel " + operand).strip() : channel(operand);
    return switch (trace.kind(op)) {
      case SEND -> "sending on " + channel;
      case RECEIVE -> "receiving from " + channel;
      case SELECT -> trace.caseCount(op) == 0 ? "in an empty select" : "in a select";
      case LOCK -> "locking " + lock(operand);
      case READ_LOCK -> "read-locking " + lock(operand);
      case WAITGROUP_WAIT -> "waiting for " + waitGroup(operand);
      case COND_WAIT -> "waiting on " + named(operand, "a Cond");
      case ONCE -> "waiting for " + named(operand, "a Once");
      default -> "waiting";
    };
  }

  /** A note for each object of these operations that untraced code has as well. */
  public static List<String> sharingNotes(Trace trace, IntStream ops) {
    List<String> notes = new ArrayList<>();
    ops.forEach(
        op -> {
          noteIfShared(
              trace, trace.caseCount(op) == 0 ? trace.object(op) : NIL, trace.site(op), notes);
          for (int i = 0; i < trace.caseCount(op); i++) {
            noteIfShared(trace, trace.caseChannel(op, i), trace.caseSite(op, i), notes);
          }
        });
    return notes.stream().distinct().toList();
  }

  private static void noteIfShared(Trace trace, int object, int site, List<String> notes) {
    if (object != NIL && trace.objects().isShared(object)) {
      notes.add(
          "Untraced code also has %s, and the trace does not show what it does with it."
              .formatted(named(trace.operand(site), "this object")));
    }
  }

  private static String named(String operand, String otherwise) {
    return operand.isEmpty() ? otherwise : operand;
  }
}
