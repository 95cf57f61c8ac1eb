package chanclock.analyzer.explore;

import chanclock.analyzer.result.Certainty;
import chanclock.analyzer.result.Finding;
import chanclock.analyzer.result.FindingKind;
import chanclock.analyzer.result.SchedulerClock;
import chanclock.analyzer.steering.Move;
import chanclock.analyzer.steering.Plan;
import chanclock.analyzer.steering.RecordedOrder;
import chanclock.analyzer.steering.Schedule;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Makes the schedules that reproduce what a run showed. */
record ScheduleMaker(String mainPackage) {
  /** For a plan that has been seen to reproduce the finding. */
  Schedule exact(Finding finding, Plan plan, List<String> tests, Pace pace) {
    return schedule(Optional.of(finding.kind()), finding.message(), tests, List.of(plan), pace);
  }

  Schedule ofFailure(String message, RecordedOrder order, Attempt attempt, Pace pace) {
    List<Plan> plans = plans(order, order.of(attempt.tests()), attempt.plan(), pace);
    return schedule(Optional.empty(), message, attempt.tests(), plans, pace);
  }

  Schedule of(Finding finding, RecordedOrder order, Plan original, List<String> tests, Pace pace) {
    // A racing Add may be confirmed by a run with the harmless order, so its schedule follows the
    // witness and not that run.
    List<Plan> plans =
        finding.certainty() == Certainty.HAPPENED
            ? plans(order, order.around(finding), original, pace)
            : List.of(pace.witnessPlan().with(order.naming().chain(finding.witness())));
    return schedule(Optional.of(finding.kind()), finding.message(), tests, plans, pace);
  }

  /** No run has shown which clock suits a finding of the first run, so it has plans for both. */
  Schedule ofFirstRun(Finding finding, RecordedOrder order, List<String> tests, Pace pace) {
    List<Plan> plans =
        Stream.of(pace, pace.on(SchedulerClock.REAL))
            .distinct()
            .flatMap(it -> plans(order, order.around(finding), it.witnessPlan(), it).stream())
            .toList();
    return schedule(Optional.of(finding.kind()), finding.message(), tests, plans, pace);
  }

  private Schedule schedule(
      Optional<FindingKind> kind, String message, List<String> tests, List<Plan> plans, Pace pace) {
    return new Schedule(kind, message, mainPackage, tests, plans, pace.limit(pace.witnessPlan()));
  }

  /** The recorded order is more reliable, so it goes first unless the journal is truncated. */
  private static List<Plan> plans(
      RecordedOrder order, Optional<List<Move>> exact, Plan original, Pace pace) {
    Plan storable = original.with(original.policy().withOrder(List.of(), Set.of()));
    List<Plan> plans = new ArrayList<>(List.of(storable));
    exact.ifPresent(
        chain -> plans.add(order.journal().isTruncated() ? 1 : 0, pace.witnessPlan().with(chain)));
    return plans;
  }
}
