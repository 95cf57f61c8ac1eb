package chanclock.analyzer.explore;

import chanclock.analyzer.result.Certainty;
import chanclock.analyzer.result.Finding;
import chanclock.analyzer.result.FindingKind;
import chanclock.analyzer.steering.Move;
import chanclock.analyzer.steering.Plan;
import chanclock.analyzer.steering.RecordedOrder;
import chanclock.analyzer.steering.Schedule;
import chanclock.analyzer.steering.Tests;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Makes the schedules that bring about again what a run showed. */
record ScheduleMaker(String mainPackage, Pace pace) {

  Schedule ofFailure(String complaint, RecordedOrder order, Attempt attempt) {
    return schedule(
        Optional.empty(),
        complaint,
        attempt.tests(),
        plans(order, order.of(attempt.tests()), attempt.plan()));
  }

  Schedule of(Finding finding, RecordedOrder order, Plan cause, List<String> tests) {
    // The run that confirms a racing Add may be the one with the harmless order.
    List<Plan> plans =
        finding.certainty() == Certainty.HAPPENED
            ? plans(order, order.around(finding), cause)
            : List.of(pace.patient().with(order.naming().chain(finding.witness())));
    return schedule(
        Optional.of(finding.kind()),
        finding.message(),
        tests.isEmpty() ? Tests.of(finding) : tests,
        plans);
  }

  private Schedule schedule(
      Optional<FindingKind> kind, String message, List<String> tests, List<Plan> plans) {
    return new Schedule(kind, message, mainPackage, tests, plans, pace.limit(pace.patient()));
  }

  /** The exact order is the surer way, if the journal reaches as far as the bug. */
  private List<Plan> plans(RecordedOrder order, Optional<List<Move>> exact, Plan cause) {
    List<Plan> plans = new ArrayList<>(List.of(cause));
    exact.ifPresent(
        chain -> plans.add(order.journal().isTruncated() ? 1 : 0, pace.patient().with(chain)));
    return plans;
  }
}
