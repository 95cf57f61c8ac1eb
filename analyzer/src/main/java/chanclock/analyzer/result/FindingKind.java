package chanclock.analyzer.result;

import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Collectors;

/**
 * The bugs that chanclock reports. A finding is a bug that this program has. A hazard is one that
 * it may have under another caller.
 */
public enum FindingKind {
  SEND_ON_CLOSED,
  CLOSE_OF_CLOSED,
  DEADLOCK,
  LEAK,
  WAITGROUP_MISUSE,
  UNLOCK_OF_UNLOCKED,
  FAILURE,

  // The hazards, which come last.
  LOCK_ORDER,
  NESTED_READ_LOCK,
  LOCK_KEPT,
  UNGUARDED_CLOSE,
  UNGUARDED_SEND,
  LEFT_RUNNING,
  TIMING;

  public boolean isHazard() {
    return compareTo(LOCK_ORDER) >= 0;
  }

  /** The simple name of its check's class: {@code SendOnClosed}. */
  public String className() {
    return Arrays.stream(label().split("-", -1))
        .map(word -> Character.toUpperCase(word.charAt(0)) + word.substring(1))
        .collect(Collectors.joining());
  }

  /** The name in reports and on the command line: {@code send-on-closed}. */
  public String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
