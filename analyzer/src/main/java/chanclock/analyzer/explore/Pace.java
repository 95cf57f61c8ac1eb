package chanclock.analyzer.explore;

import chanclock.analyzer.result.SchedulerClock;
import chanclock.analyzer.result.Step;
import chanclock.analyzer.steering.Plan;
import chanclock.analyzer.steering.Policy;

/**
 * The timeouts of steered runs, which scale with the length of the first run.
 *
 * @param millis the first run's length
 * @param clock that of its plans
 */
public record Pace(long millis, SchedulerClock clock) {
  private static final int MARGIN_MILLIS = 100;
  private static final int MAX_PAUSE_MILLIS = 1000;
  private static final int MAX_WITNESS_MILLIS = 60_000;
  private static final int SETTLE_MILLIS = 150;

  /** As long as the goroutines of a first run get after its last test. It costs no real time. */
  private static final int VIRTUAL_SETTLE_MILLIS = 400;

  private static final int HANG_MARGIN_MILLIS = 3000;

  public Pace(long millis) {
    this(millis, SchedulerClock.REAL);
  }

  Pace on(SchedulerClock other) {
    return new Pace(millis, other);
  }

  /** An empty plan whose chains let just so much time pass. */
  Plan exactPlan(int patienceMillis) {
    return Plan.free(
            patienceMillis, clock == SchedulerClock.VIRTUAL ? VIRTUAL_SETTLE_MILLIS : SETTLE_MILLIS)
        .with(Policy.DEFAULT.on(clock));
  }

  Plan randomPlan(long seed) {
    return guessPlan().withNoise(seed);
  }

  /** An empty plan for a witness or a recorded order. It waits long enough for a busy machine. */
  Plan witnessPlan() {
    return exactPlan(
        (int) Math.min(millis, MAX_WITNESS_MILLIS) + Step.TIMER_BOUND_MILLIS + 5 * MARGIN_MILLIS);
  }

  /** An empty plan for a guess. It gives up early, because most guesses find nothing. */
  Plan guessPlan() {
    return guessPlan(0);
  }

  /** An empty plan for a guess that must wait for a timer of this length. */
  Plan guessPlan(int timerMillis) {
    return exactPlan(Math.max(pauseMillis(), timerMillis + MARGIN_MILLIS));
  }

  /** A pause that is long enough for a goroutine that slept in the first run to wake. */
  int pauseMillis() {
    return (int) Math.min(millis + MARGIN_MILLIS, MAX_PAUSE_MILLIS);
  }

  /** Returns for how many real milliseconds a virtual clock waits when only input could help. */
  public long quietMillis() {
    return Math.min(3 * millis, HANG_MARGIN_MILLIS) + MARGIN_MILLIS;
  }

  /** Returns the milliseconds after which a run with this plan counts as hung. */
  public long limit(Plan plan) {
    return 3 * millis + 3L * plan.patienceMillis() + HANG_MARGIN_MILLIS;
  }
}
