package chanclock.analyzer.result;

import java.util.Locale;

/** The time on which the scheduler runs a test. */
public enum SchedulerClock {
  /** Time passes when the scheduler says so, and sleeps cost nothing. */
  VIRTUAL,
  REAL,
  /** The test does not end under the scheduler as it does without, on either clock. */
  NONE;

  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
