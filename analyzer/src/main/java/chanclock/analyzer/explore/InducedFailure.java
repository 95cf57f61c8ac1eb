package chanclock.analyzer.explore;

import chanclock.analyzer.steering.Schedule;

/**
 * A failure of a steered run that is not a finding: no second run repeated it, or no line of the
 * program explains it.
 *
 * @param runs how many steered runs failed in this way
 * @param cause a sentence that says how the first of them was steered
 */
public record InducedFailure(int runs, String cause, Schedule schedule) {
  InducedFailure plusOneRun() {
    return new InducedFailure(runs + 1, cause, schedule);
  }
}
