package chanclock.analyzer.result;

import java.util.Arrays;
import java.util.Locale;

/** Why a finding comes about. docs/findings.md has a section with the fix for each. */
public enum Cause {
  /** The finding's kind says all that is known. Reports give the kind's label in its place. */
  UNSPECIFIED,
  /** Goroutines take the same locks in opposite orders. */
  LOCK_ORDER,
  /** A goroutine read-locks twice, and a writer comes in between. */
  NESTED_READ_LOCK,
  /** A goroutine locks what it already holds, or enters a Once from that Once's function. */
  DOUBLE_LOCK,
  /** A goroutine holds a lock while it waits for something else, and others need the lock. */
  WAIT_UNDER_LOCK,
  /** Goroutines wait for each other on channels and WaitGroups alone. */
  CHANNEL_CYCLE,
  /** Goroutines that hold all the slots of a buffered channel each wait for another. */
  SEMAPHORE_EXHAUSTED,
  MISSING_UNLOCK,
  MISSING_DONE,
  /** A Cond's waiter missed the last signal. */
  MISSING_SIGNAL,
  /** A lock or WaitGroup was passed or assigned by value. */
  COPIED,
  /** Every case of the operation is on a nil channel, or the select has no case. */
  NIL_CHANNEL,
  /** Nobody is left to receive. */
  ABANDONED_SENDER,
  /** Nobody is left to send the one value that a goroutine waits for. */
  ABANDONED_RECEIVER,
  /** A loop receives from a channel whose senders are done. */
  NEVER_CLOSED,
  /** One end of an io.Pipe was dropped without Close. */
  ABANDONED_PIPE,
  /** An HTTP response's body was dropped without Close. */
  ABANDONED_BODY,
  /** An iterator from iter.Pull was dropped without a call of its stop function. */
  ABANDONED_ITERATOR,
  /** Every connection of a database's pool is in use, and none is given back. */
  POOL_EXHAUSTED,
  /** A goroutine is stuck in some other untraced code. */
  BLOCKED_IN_LIBRARY,
  /** The tests timed out while one was blocked, though something might still have woken it. */
  TIMEOUT,
  /** Something was started, and never closed, stopped or cancelled. */
  UNCLOSED,
  /** The race detector reports a race in another schedule. */
  DATA_RACE;

  /** The cause that has this label. A kind's label, or an unknown one, gives UNSPECIFIED. */
  public static Cause ofLabel(String label) {
    return Arrays.stream(values())
        .filter(cause -> cause.label().equals(label))
        .findFirst()
        .orElse(UNSPECIFIED);
  }

  /** The word in reports and on the command line: {@code lock-order}. */
  public String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
