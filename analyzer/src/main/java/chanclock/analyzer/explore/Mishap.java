package chanclock.analyzer.explore;

import chanclock.analyzer.steering.Schedule;

/**
 * A way in which steered runs made a passing program fail, other than by a finding: a flaky test.
 *
 * @param cause what the first such run did to it
 */
public record Mishap(int runs, String cause, Schedule schedule) {
  Mishap again() {
    return new Mishap(runs + 1, cause, schedule);
  }
}
