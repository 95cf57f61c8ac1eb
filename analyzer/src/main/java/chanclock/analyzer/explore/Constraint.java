package chanclock.analyzer.explore;

import chanclock.analyzer.steering.Hold;
import chanclock.analyzer.steering.Move;
import chanclock.analyzer.steering.Plan;
import chanclock.analyzer.steering.Policy;
import java.util.List;

/** One thing that a schedule forces. The scheduler's natural order decides the rest. */
sealed interface Constraint {
  Plan addTo(Plan plan);

  /** A goroutine stops before an operation until another goroutine has done one. */
  record Ordering(Move first, Move second) implements Constraint {
    @Override
    public Plan addTo(Plan plan) {
      return plan.with(List.of(first, second));
    }
  }

  /** A select takes a certain case. */
  record SelectCase(Move select) implements Constraint {
    @Override
    public Plan addTo(Plan plan) {
      return plan.with(List.of(select));
    }
  }

  /** A goroutine stops until no other can move. */
  record Pause(Hold hold) implements Constraint {
    @Override
    public Plan addTo(Plan plan) {
      return plan.plus(Plan.WATCH.with(Policy.DEFAULT.withHolds(List.of(hold))));
    }
  }
}
