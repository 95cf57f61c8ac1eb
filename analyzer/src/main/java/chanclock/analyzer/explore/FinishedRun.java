package chanclock.analyzer.explore;

import chanclock.analyzer.model.Trace;
import chanclock.analyzer.result.Finding;
import chanclock.analyzer.steering.Naming;
import chanclock.analyzer.steering.RecordedOrder;
import java.util.List;
import java.util.Optional;

/**
 * A run as the strategies see it.
 *
 * @param attempt what steered it; empty for the first run, which was not steered
 * @param predictions its possible findings and its candidates, except those that are suppressed
 * @param addsCoverage it did something that no earlier run did: see {@link Coverage}
 */
record FinishedRun(
    RecordedOrder order,
    Optional<Attempt> attempt,
    List<Finding> predictions,
    boolean addsCoverage) {

  /** A plan with this many measures is not extended, because a longer one is seldom followed. */
  private static final int MAX_MEASURES = 3;

  Trace trace() {
    return order.trace();
  }

  Naming naming() {
    return order.naming();
  }

  /** A run with no new coverage would only repeat guesses, and one goroutine has one schedule. */
  boolean isSourceOfGuesses() {
    return addsCoverage && trace().goroutines().count() > 1;
  }

  /** The attempt that a later run repeats to reach the code that this run reached. */
  Optional<Attempt> prefix() {
    return attempt
        .filter(it -> it.measures().size() < MAX_MEASURES && it.plan().policy().order().isEmpty())
        .filter(it -> !it.plan().holdsNothing() || it.plan().noise() != 0);
  }
}
