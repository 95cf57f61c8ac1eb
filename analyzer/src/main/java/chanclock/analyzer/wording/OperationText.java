package chanclock.analyzer.wording;

import static chanclock.analyzer.model.Trace.NIL;
import static chanclock.analyzer.model.Trace.NONE;

import chanclock.analyzer.model.ObjectKind;
import chanclock.analyzer.model.Trace;
import chanclock.analyzer.result.Location;
import chanclock.trace.proto.Event.Outcome;
import chanclock.trace.proto.Kind;

/**
 * Phrases for an operation, with its goroutine as their subject. They use the source's own name for
 * an object where it has one. A case index of NONE means the operation as a whole.
 */
public final class OperationText {
  private static final String CALLS_DONE = "calls Done on ";

  private OperationText() {}

  /** The source's name for an object, or else a noun for its kind: "a channel". */
  public static String name(ObjectKind kind, String operand) {
    if (!operand.isEmpty()) {
      return operand;
    }
    return switch (kind) {
      case CHANNEL, UNKNOWN -> "a channel";
      case ORDER -> "shared state";
      case TIMER -> "a timer";
      case CONTEXT -> "a context";
      case LOCK -> "a lock";
      case WAITGROUP -> "a WaitGroup";
      case ONCE -> "a Once";
      case COND -> "a Cond";
    };
  }

  /** What a goroutine is doing while it is blocked in an operation: "sending on results". */
  public static String doing(Trace trace, int op, int caseIndex) {
    if (caseIndex != NONE) {
      return caseVerb(trace, op, caseIndex).doing(caseChannel(trace, op, caseIndex));
    }
    Verb verb = Verb.of(trace.kind(op));
    String operand = trace.operand(trace.site(op));
    return switch (trace.kind(op)) {
      case SEND, RECEIVE ->
          verb.doing(
              trace.object(op) == NIL
                  ? ("nil channel " + operand).strip()
                  : name(ObjectKind.CHANNEL, operand));
      case SELECT -> trace.caseCount(op) == 0 ? "in an empty select" : verb.doing();
      case LOCK, READ_LOCK -> verb.doing(name(ObjectKind.LOCK, operand));
      case WAITGROUP_WAIT -> verb.doing(name(ObjectKind.WAITGROUP, operand));
      case COND_WAIT -> verb.doing(name(ObjectKind.COND, operand));
      case ONCE -> verb.doing(name(ObjectKind.ONCE, operand));
      default -> verb.doing();
    };
  }

  /** Like {@link #doing(Trace, int, int)}, for an operation known only from a report. */
  public static String doing(Location location) {
    Kind kind =
        switch (location.typedRole()) {
          case SEND -> Kind.SEND;
          case RECEIVE -> Kind.RECEIVE;
          case LOCK -> Kind.LOCK;
          case READ_LOCK -> Kind.READ_LOCK;
          case SELECT -> Kind.SELECT;
          default -> Kind.WAITGROUP_WAIT;
        };
    return Verb.of(kind).doing(location.operand()).strip();
  }

  /**
   * What a goroutine does in a step of a witness: "sends on results". The step belongs to another
   * schedule, so the phrase ignores how the operation ended in the recorded run.
   */
  public static String does(Trace trace, int op, int caseIndex) {
    if (caseIndex != NONE) {
      return caseVerb(trace, op, caseIndex).does(caseChannel(trace, op, caseIndex));
    }
    Verb verb = Verb.of(trace.kind(op));
    String operand = trace.operand(trace.site(op));
    return switch (trace.kind(op)) {
      case SELECT -> "finds no case ready, and " + verb.does();
      case CLOSE -> verb.does(name(ObjectKind.CHANNEL, operand));
      case CANCEL -> verb.does("the context");
      case LOCK, READ_LOCK, UNLOCK, READ_UNLOCK -> verb.does(name(ObjectKind.LOCK, operand));
      case WAITGROUP_ADD ->
          (trace.waitGroupDelta(op) < 0 ? CALLS_DONE : verb.does("to "))
              + name(ObjectKind.WAITGROUP, operand);
      default -> "gets past " + doing(trace, op, NONE);
    };
  }

  /** Like {@link #does(Trace, int, int)}, for an operation known only by its kind and site. */
  public static String does(Trace trace, Kind kind, int site) {
    Verb verb = Verb.of(kind);
    String operand = trace.operand(site);
    return switch (kind) {
      case START, TIMER_SET, TIMER_STOP, CONTEXT_CALLBACK -> verb.does();
      case GO -> "starts a goroutine";
      case EXIT -> "exits";
      case SELECT -> "enters a select";
      case LOCK, READ_LOCK ->
          trace.siteFacts(site).getMethod().equals("Wait")
              ? "takes back the lock of " + name(ObjectKind.COND, operand)
              : verb.does(name(ObjectKind.LOCK, operand));
      case CANCEL -> verb.does("the context");
      case WAITGROUP_ADD ->
          "calls %s on %s"
              .formatted(trace.siteFacts(site).getMethod(), name(ObjectKind.WAITGROUP, operand));
      default -> verb.does(name(ObjectKind.ORDER, operand));
    };
  }

  /** Like {@link #does(Trace, int, int)}, for an operation known only from a report. */
  public static String does(Location location) {
    String verb =
        switch (location.typedRole()) {
          case SEND -> Verb.of(Kind.SEND).does();
          case CLOSE, FIRST_CLOSE -> Verb.of(Kind.CLOSE).does();
          case HOLDER -> Verb.of(Kind.LOCK).does();
          case UNLOCK -> Verb.of(Kind.UNLOCK).does();
          default -> location.role() + (location.operand().isEmpty() ? "" : ":");
        };
    return (verb + " " + location.operand()).strip();
  }

  /** What an operation did in the recorded run: "select: receives from done (closed)". */
  public static String recorded(Trace trace, int op) {
    if (trace.isPending(op)) {
      return trace.kind(op) == Kind.START ? "has yet to run" : "blocked " + doing(trace, op, NONE);
    }
    return (trace.kind(op) == Kind.SELECT ? "select: " : "")
        + recordedAction(trace, op)
        + switch (trace.outcome(op)) {
          case CLOSED -> " (closed)";
          case FAILED -> " (in vain)";
          case PANICKED -> trace.kind(op) == Kind.END ? " in a panic" : " and panics";
          default -> "";
        };
  }

  /** The short form for a clock listing: "send results (not selected)". */
  public static String listed(Trace trace, int op, int caseIndex) {
    int site = caseIndex == NONE ? trace.site(op) : trace.caseSite(op, caseIndex);
    String operand = trace.kind(op) == Kind.GO ? "" : trace.operand(site);
    String text = (listedName(trace, op, caseIndex) + " " + operand).strip();
    if (caseIndex != NONE && caseIndex != trace.chosen(op) && !trace.isPending(op)) {
      return text + " (not selected)";
    }
    return text
        + switch (trace.outcome(op)) {
          case CLOSED -> " (closed)";
          case FAILED -> " (failed)";
          case PANICKED -> " (panicked)";
          default -> trace.isPending(op) ? " (blocked)" : "";
        };
  }

  private static String listedName(Trace trace, int op, int caseIndex) {
    if (caseIndex == NONE
        && trace.kind(op) == Kind.SELECT
        && trace.outcome(op) == Outcome.DEFAULT) {
      return "default";
    }
    return (trace.kind(op) == Kind.COND_WAIT ? "cond " : "") + trace.role(op, caseIndex).label();
  }

  private static String recordedAction(Trace trace, int op) {
    Verb verb = Verb.of(trace.action(op));
    String name = name(trace.objects().kind(trace.object(op)), trace.operand(trace.chosenSite(op)));
    return switch (trace.action(op)) {
      case SEND, RECEIVE, CLOSE, LOCK, UNLOCK, READ_LOCK, READ_UNLOCK -> verb.does(name);
      case WAITGROUP_WAIT, ONCE, ONCE_DONE, COND_WAIT, RELEASE -> verb.does(name);
      case GO -> verb.does(Long.toString(trace.startedGoroutineId(op)));
      case EXIT -> verb.does(Long.toString(trace.exitCode(op)));
      case MAKE ->
          verb.does(name)
              + (trace.channelCapacity(op) > 0 ? ", buffer " + trace.channelCapacity(op) : "");
      case SHARE -> verb.does(name + " to untraced code");
      case WAITGROUP_ADD ->
          trace.waitGroupDelta(op) == -1
              ? CALLS_DONE + name
              : verb.does(trace.waitGroupDelta(op) + " to " + name);
      case COND_SIGNAL -> trace.isBroadcast(op) ? "broadcasts on " + name : verb.does(name);
      case ACQUIRE -> trace.object(op) == NIL ? "resumes" : verb.does(name);
      case CANCEL -> verb.does("a context");
      case TEST_BEGIN -> verb.does(trace.text(op).isEmpty() ? "a test" : trace.text(op));
      default -> verb.does();
    };
  }

  private static Verb caseVerb(Trace trace, int op, int caseIndex) {
    return Verb.of(trace.caseSends(op, caseIndex) ? Kind.SEND : Kind.RECEIVE);
  }

  private static String caseChannel(Trace trace, int op, int caseIndex) {
    return name(ObjectKind.CHANNEL, trace.operand(trace.caseSite(op, caseIndex)));
  }
}
