package chanclock.analyzer.blocking;

import chanclock.analyzer.model.Trace;
import chanclock.analyzer.reach.Loops;
import chanclock.analyzer.result.Cause;
import chanclock.trace.proto.Kind;
import java.util.List;

/** Names the cause of stuck operations from the operations alone, so that prediction can too. */
public final class Causes {
  private Causes() {}

  /** The cause of operations that wait for each other. */
  public static Cause ofCycle(Trace trace, List<Integer> ops) {
    if (competeForSlots(trace, ops)) {
      return Cause.SEMAPHORE_EXHAUSTED;
    }
    long held = ops.stream().filter(op -> awaitsHolder(trace.kind(op))).count();
    if (held < ops.size()) {
      return held == 0 ? Cause.CHANNEL_CYCLE : Cause.WAIT_UNDER_LOCK;
    }
    if (ops.stream().map(trace::object).distinct().count() > 1) {
      return Cause.LOCK_ORDER;
    }
    return ops.size() > 1 && ops.stream().anyMatch(op -> trace.kind(op) == Kind.READ_LOCK)
        ? Cause.NESTED_READ_LOCK
        : Cause.DOUBLE_LOCK;
  }

  /** The cause of an operation that waits for nobody who is stuck. */
  public static Cause ofSingle(Trace trace, int op) {
    boolean sends = false;
    boolean isNil = true;
    for (int i = 0; i < trace.caseCount(op); i++) {
      isNil &= trace.caseChannel(op, i) == Trace.NIL;
      sends |= trace.caseSends(op, i) && trace.caseChannel(op, i) != Trace.NIL;
    }
    return switch (trace.kind(op)) {
      case LOCK, READ_LOCK, ONCE -> Cause.MISSING_UNLOCK;
      case WAITGROUP_WAIT -> Cause.MISSING_DONE;
      case COND_WAIT -> Cause.MISSING_SIGNAL;
      default -> {
        if (isNil || sends) {
          yield isNil ? Cause.NIL_CHANNEL : Cause.ABANDONED_SENDER;
        }
        yield isInLoop(trace, op) ? Cause.NEVER_CLOSED : Cause.ABANDONED_RECEIVER;
      }
    };
  }

  /** Whether the source shows a loop around an operation, or its goroutine has just been there. */
  static boolean isInLoop(Trace trace, int op) {
    int g = trace.goroutine(op);
    return trace.siteFacts(trace.site(op)).getInLoop()
        || (op == trace.goroutines().last(g) && Loops.startOfTurns(trace, g, 1) != Trace.NONE);
  }

  /** Whether a cycle's operations all wait at the same end of one buffered channel. */
  private static boolean competeForSlots(Trace trace, List<Integer> ops) {
    int first = ops.get(0);
    List<Integer> others =
        ops.stream().filter(op -> trace.kind(op) != Kind.WAITGROUP_WAIT).toList();
    return others.size() > 1
        && trace.caseCount(first) == 1
        && trace.objects().capacity(trace.object(first)) > 1
        && others.stream()
            .allMatch(
                op ->
                    trace.kind(op) == trace.kind(first) && trace.object(op) == trace.object(first));
  }

  private static boolean awaitsHolder(Kind kind) {
    return kind == Kind.LOCK || kind == Kind.READ_LOCK || kind == Kind.ONCE;
  }
}
