package chanclock.analyzer.result;

import java.util.Locale;

/** The bugs that chanclock reports. */
public enum FindingKind {
  SEND_ON_CLOSED,
  CLOSE_OF_CLOSED,
  DEADLOCK,
  LEAK,
  WAITGROUP_MISUSE,
  UNLOCK_OF_UNLOCKED;

  /** The name in reports and on the command line: {@code send-on-closed}. */
  public String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
