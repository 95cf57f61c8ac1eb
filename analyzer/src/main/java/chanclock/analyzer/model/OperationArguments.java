package chanclock.analyzer.model;

import static chanclock.analyzer.model.Trace.NIL;
import static chanclock.analyzer.model.Trace.NONE;

import chanclock.trace.proto.Kind;

/**
 * The part of {@link Trace} that decodes the wire fields {@code value} and {@code other}, whose
 * meaning depends on an operation's kind. Each meaning has one accessor, which gives 0, NIL or
 * false for an operation of another kind.
 */
public abstract sealed class OperationArguments extends OperationRows permits Trace {
  private final Columns columns;

  OperationArguments(Columns columns) {
    super(columns);
    this.columns = columns;
  }

  /** For a GO, the id of the new goroutine, which may be missing from the trace. */
  public long startedGoroutineId(int op) {
    return valueOf(Kind.GO, op);
  }

  /** The goroutine that a GO started; NONE if it is not in the trace, or for another kind. */
  public int startedGoroutine(int op) {
    return columns.kind(op) == Kind.GO ? columns.goroutineWithId(columns.value(op)) : NONE;
  }

  /** For the START of a goroutine that untraced code started, its creator's id if it is known. */
  long creatorId(int op) {
    return valueOf(Kind.START, op);
  }

  public long exitCode(int op) {
    return valueOf(Kind.EXIT, op);
  }

  /** The channel capacity that a MAKE or a SHARE records. */
  public long channelCapacity(int op) {
    return valueOf(columns.kind(op) == Kind.SHARE ? Kind.SHARE : Kind.MAKE, op);
  }

  /** Whether the operation is a TryLock or a TryRLock, successful or not. */
  public boolean isTryLock(int op) {
    return valueOf(columns.kind(op) == Kind.READ_LOCK ? Kind.READ_LOCK : Kind.LOCK, op) != 0;
  }

  /** What a WAITGROUP_ADD adds to the counter: -1 for Done. */
  public long waitGroupDelta(int op) {
    return valueOf(Kind.WAITGROUP_ADD, op);
  }

  /** Whether the operation is the call of Once.Do that runs the function. */
  public boolean runsOnceFunction(int op) {
    return valueOf(Kind.ONCE, op) == 1;
  }

  public boolean isBroadcast(int op) {
    return valueOf(Kind.COND_SIGNAL, op) == 1;
  }

  /** For a COND_WAIT, the number of the last Signal or Broadcast before the wait began. */
  public long lastSignalBeforeWait(int op) {
    return valueOf(Kind.COND_WAIT, op);
  }

  /** The lock that a COND_WAIT releases and takes again. */
  public int condLock(int op) {
    return otherOf(Kind.COND_WAIT, op);
  }

  public long timerDelayNanos(int op) {
    return valueOf(Kind.TIMER_SET, op);
  }

  public boolean setsTicker(int op) {
    return otherOf(Kind.TIMER_SET, op) == Trace.TICKER;
  }

  /** Whether the operation sets a timer of time.AfterFunc, which has no channel. */
  public boolean setsAfterFunc(int op) {
    return otherOf(Kind.TIMER_SET, op) == Trace.AFTER_FUNC;
  }

  /** For a CONTEXT, the time to its own deadline; 0 if it has none, whatever its parent has. */
  public long deadlineNanos(int op) {
    return valueOf(Kind.CONTEXT, op);
  }

  /** For a CONTEXT, the Done channel of its parent, or NIL. */
  public int parentContext(int op) {
    return otherOf(Kind.CONTEXT, op);
  }

  /** For a CONTEXT_CALLBACK, the Done channel of the context that triggers the callback. */
  public int callbackContext(int op) {
    return otherOf(Kind.CONTEXT_CALLBACK, op);
  }

  /** Whether the operation begins a synctest bubble, whose time is fake. */
  boolean beginsBubble(int op) {
    return valueOf(Kind.TEST_BEGIN, op) == 1;
  }

  private long valueOf(Kind wanted, int op) {
    return columns.kind(op) == wanted ? columns.value(op) : 0;
  }

  private int otherOf(Kind wanted, int op) {
    return columns.kind(op) == wanted ? columns.values.other(op) : NIL;
  }
}
