package chanclock.analyzer.explore;

import chanclock.analyzer.result.Finding;
import chanclock.analyzer.result.SchedulerClock;
import chanclock.analyzer.steering.Plan;
import chanclock.analyzer.steering.Tests;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A steered run that is to be made.
 *
 * @param tests the top-level tests to run; none for all
 * @param measures what the plan does, in phrases that follow "Found by"
 * @param target the finding whose witness the plan follows
 */
public record Attempt(
    Plan plan, List<String> tests, List<String> measures, Optional<Finding> target) {

  static Attempt guess(Plan plan, String test, String measure) {
    return new Attempt(plan, Tests.of(Stream.of(test)), List.of(measure), Optional.empty());
  }

  /** Returns a sentence for the report that says how the run was steered. */
  String explanation() {
    return "Found by " + String.join(", and ", measures) + ".";
  }

  Attempt withTests(List<String> others) {
    return new Attempt(plan, others, measures, target);
  }

  Attempt on(SchedulerClock clock) {
    return new Attempt(plan.with(plan.policy().on(clock)), tests, measures, target);
  }

  /** Combines two attempts into one run, which has no target. */
  Attempt plus(Attempt other) {
    return new Attempt(
        plan.plus(other.plan),
        Tests.of(Stream.concat(tests.stream(), other.tests.stream())),
        Stream.concat(measures.stream(), other.measures.stream()).distinct().toList(),
        Optional.empty());
  }
}
