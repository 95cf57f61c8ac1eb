package chanclock.analyzer.result;

import java.util.Arrays;
import java.util.Map;
import java.util.stream.Collectors;

/** The part that an operation plays in a result. Code decides by it; reports print its label. */
public enum Role {
  // What the operation itself does.
  START("start"),
  END("end"),
  GO("go"),
  MAIN("main"),
  EXIT("exit"),
  MAKE("make"),
  SEND("send"),
  RECEIVE("receive"),
  SELECT("select"),
  CLOSE("close"),
  SHARE("share"),
  LOCK("lock"),
  UNLOCK("unlock"),
  READ_LOCK("read lock"),
  READ_UNLOCK("read unlock"),
  ADD("add"),
  DONE("done"),
  /** A Wait on a WaitGroup or a Cond. */
  WAIT("wait"),
  ONCE("once"),
  ONCE_DONE("once done"),
  COND_SIGNAL("cond signal"),
  RELEASE("release"),
  ACQUIRE("acquire"),
  TIMER_SET("timer set"),
  TIMER_STOP("timer stop"),
  CONTEXT("context"),
  CANCEL("cancel"),
  CONTEXT_CALLBACK("context callback"),
  TEST_BEGIN("test begin"),
  TEST_END("test end"),

  /** A call into untraced code, in which the goroutine is blocked. */
  BLOCKED("blocked"),
  /** Where a goroutine was that is not blocked. */
  RUNNING("running"),
  /** The call that started something which was never closed. */
  OPENED("opened"),
  /** The call that fails a test or the program. */
  FAILS("fails"),
  // The two sides of a data race.
  READ("read"),
  WRITE("write"),

  // A case that a select did not take.
  SEND_CASE("send case"),
  RECEIVE_CASE("receive case"),

  // What the operation is to the one at fault.
  /** The close that succeeded, before the one that panicked. */
  FIRST_CLOSE("first close"),
  /** Where a goroutine took the lock, or entered the Once, that another waits for. */
  HOLDER("holder"),
  /** A blocked Lock of an RWMutex, which keeps new readers out. */
  WAITING_WRITER("waiting writer"),
  /** A Lock of an RWMutex that could come between two read locks. */
  WRITER("writer"),
  /** A case of a select with a default, which found its channel open. */
  POLL("poll"),
  ENDED_WITHOUT_DONE("ended without Done"),
  YET_TO_CALL_DONE("yet to call Done"),
  LAST_SIGNAL("last signal"),
  /** The last operation on the other end of a channel on which a goroutine is blocked. */
  LAST_PARTNER("last partner"),
  /** An operation that could have completed a blocked one in another schedule. */
  PARTNER("partner"),

  /** The trace shows no such operation, or a stored report has a label that is not listed here. */
  UNKNOWN("unknown");

  private static final Map<String, Role> BY_LABEL =
      Arrays.stream(values()).collect(Collectors.toUnmodifiableMap(Role::label, role -> role));

  private final String label;

  Role(String label) {
    this.label = label;
  }

  /** The role that has this label, or {@link #UNKNOWN}. */
  public static Role ofLabel(String label) {
    return BY_LABEL.getOrDefault(label, UNKNOWN);
  }

  /** Whether, in a deadlock or a leak, it explains a blocked operation and is not one itself. */
  public boolean isRelated() {
    return this == HOLDER || this == ADD || this == DONE || this == OPENED;
  }

  /** Whether it is one case of the select that is listed before it. */
  public boolean isSelectCase() {
    return this == SEND_CASE || this == RECEIVE_CASE;
  }

  public String label() {
    return label;
  }
}
