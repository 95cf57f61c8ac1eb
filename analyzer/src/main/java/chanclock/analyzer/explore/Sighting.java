package chanclock.analyzer.explore;

import chanclock.analyzer.steering.Schedule;

/**
 * A run in which something went wrong.
 *
 * @param number the run's; the first is 1
 */
record Sighting(Subject subject, Attempt attempt, Rerun run, int number) {
  InducedFailure asInducedFailure(ScheduleMaker schedules) {
    Schedule schedule =
        schedules.ofFailure(FailureMessage.of(run), run.order(), attempt, subject.pace());
    return new InducedFailure(1, attempt.explanation(), schedule);
  }
}
