package chanclock.analyzer.checks;

import static chanclock.analyzer.model.Trace.NIL;
import static chanclock.analyzer.model.Trace.NONE;

import chanclock.analyzer.model.Trace;
import chanclock.analyzer.result.Location;
import chanclock.trace.proto.Kind;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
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

  /** An operation's part in a finding; for a select, that of one case, or with NONE its own. */
  public static String role(Trace trace, int op, int caseIndex) {
    if (caseIndex != NONE) {
      return trace.caseSends(op, caseIndex) ? "send" : "receive";
    }
    return switch (trace.kind(op)) {
      case WAITGROUP_ADD -> trace.value(op) < 0 ? "done" : "add";
      case WAITGROUP_WAIT, COND_WAIT -> "wait";
      default -> trace.kind(op).name().toLowerCase(Locale.ROOT).replace('_', ' ');
    };
  }

  /** Where a goroutine is blocked: the operation, and a select's cases. */
  public static List<Location> blockedAt(Trace trace, int op) {
    List<Location> locations =
        new ArrayList<>(List.of(trace.location(op, NONE, role(trace, op, NONE))));
    for (int i = 0; trace.kind(op) == Kind.SELECT && i < trace.caseCount(op); i++) {
      locations.add(trace.location(op, i, role(trace, op, i) + " case"));
    }
    return locations;
  }

  /** The first test that any of these belongs to, or empty. */
  public static String test(List<Location> locations) {
    return locations.stream()
        .map(location -> location.goroutine().test())
        .filter(name -> !name.isEmpty())
        .findFirst()
        .orElse("");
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
