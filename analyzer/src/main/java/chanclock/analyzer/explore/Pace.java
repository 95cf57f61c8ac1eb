package chanclock.analyzer.explore;

import chanclock.analyzer.result.Step;
import chanclock.analyzer.steering.Plan;

/**
 * How long steering waits, going by how long the program took when it was left alone.
 *
 * @param millis the first run's length
 */
public record Pace(long millis) {
  private static final int MARGIN = 100;
  private static final int LONGEST_GUESS = 1000;
  private static final int LONGEST_WITNESS = 60_000;
  private static final int SETTLE = 150;
  private static final int HANG_MARGIN = 3000;

  /** For a witness or a recorded order, which deserve to be waited for even on a busy machine. */
  Plan patient() {
    return Plan.free(
        (int) Math.min(millis, LONGEST_WITNESS) + Step.TIMER_BOUND_MILLIS + 5 * MARGIN, SETTLE);
  }

  /** For a guess, most of which lead nowhere. */
  Plan hasty(int timerMillis) {
    return Plan.free(Math.max(pause(), timerMillis + MARGIN), SETTLE);
  }

  /** Long enough for a goroutine that slept in the first run to wake. */
  int pause() {
    return (int) Math.min(millis + MARGIN, LONGEST_GUESS);
  }

  /** When a run with this plan counts as hung. */
  public long limit(Plan plan) {
    return 3 * millis + 3L * plan.patienceMillis() + HANG_MARGIN;
  }
}
