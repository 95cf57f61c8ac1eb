package chanclock.analyzer.view;

import chanclock.analyzer.checks.Words;
import chanclock.analyzer.model.Trace;
import chanclock.analyzer.result.Location;
import chanclock.trace.proto.Kind;

/** Short labels for operations, with the goroutine as their subject: "sends on results". */
public final class Phrases {
  private Phrases() {}

  public static String of(Trace trace, int op) {
    String operand = trace.location(op, "").operand();
    String name = operand.isEmpty() ? unnamed(trace, op) : operand;
    if (trace.isPending(op)) {
      return trace.kind(op) == Kind.START ? "has yet to run" : "blocked " + Words.doing(trace, op);
    }
    return (trace.kind(op) == Kind.SELECT ? "select: " : "")
        + plain(trace, op, name)
        + switch (trace.outcome(op)) {
          case CLOSED -> " (closed)";
          case FAILED -> " (in vain)";
          case PANICKED -> trace.kind(op) == Kind.END ? " in a panic" : " and panics";
          default -> "";
        };
  }

  /** For an operation that only a report knows. */
  static String of(Location location) {
    String verb =
        switch (location.role()) {
          case "send" -> "sends on";
          case "close", "first close" -> "closes";
          case "holder" -> "locks";
          case "unlock" -> "unlocks";
          default -> location.role() + (location.operand().isEmpty() ? "" : ":");
        };
    return (verb + " " + location.operand()).strip();
  }

  /** For an operation that only a report knows, and that never finishes. */
  static String blocked(Location location) {
    String doing =
        switch (location.role()) {
          case "send" -> "sending on";
          case "receive" -> "receiving from";
          case "lock" -> "locking";
          case "read lock" -> "read-locking";
          case "select" -> "in a select";
          default -> "waiting for";
        };
    return ("blocked " + doing + " " + location.operand()).strip();
  }

  /** A run goes by its main package, or else by its trace file. */
  public static String name(Trace trace) {
    String program = trace.process().getMainPackage();
    return (program.isEmpty() ? trace.name() : program)
        + (trace.process().getChild() ? ", child process" : "");
  }

  private static String plain(Trace trace, int op, String name) {
    return switch (trace.action(op)) {
      case START -> "starts";
      case END -> "ends";
      case GO -> "starts goroutine " + trace.value(op);
      case MAIN -> "enters main";
      case EXIT -> "exits with code " + trace.value(op);
      case MAKE -> "makes " + name + (trace.value(op) > 0 ? ", buffer " + trace.value(op) : "");
      case SEND -> "sends on " + name;
      case RECEIVE -> "receives from " + name;
      case SELECT -> "takes the default";
      case CLOSE -> "closes " + name;
      case SHARE -> "hands " + name + " to untraced code";
      case LOCK -> "locks " + name;
      case UNLOCK -> "unlocks " + name;
      case READ_LOCK -> "read-locks " + name;
      case READ_UNLOCK -> "read-unlocks " + name;
      case WAITGROUP_ADD ->
          trace.value(op) == -1
              ? "calls Done on " + name
              : "adds " + trace.value(op) + " to " + name;
      case WAITGROUP_WAIT -> "waits for " + name;
      case ONCE -> "calls Do on " + name;
      case ONCE_DONE -> "completes " + name;
      case COND_WAIT -> "waits on " + name;
      case COND_SIGNAL -> (trace.value(op) == 1 ? "broadcasts on " : "signals ") + name;
      case RELEASE -> "updates " + name;
      case ACQUIRE -> trace.object(op) == Trace.NIL ? "resumes" : "reads " + name;
      case TIMER_SET -> "sets a timer";
      case TIMER_STOP -> "stops a timer";
      case CONTEXT -> "makes a context";
      case CANCEL -> "cancels a context";
      case CONTEXT_CALLBACK -> "gives a context a callback";
      case TEST_BEGIN -> "begins " + (trace.text(op).isEmpty() ? "a test" : trace.text(op));
      case TEST_END -> "finishes its test";
      case KIND_UNKNOWN, UNRECOGNIZED -> "does something unknown";
    };
  }

  private static String unnamed(Trace trace, int op) {
    return switch (trace.objects().kind(trace.object(op))) {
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
}
