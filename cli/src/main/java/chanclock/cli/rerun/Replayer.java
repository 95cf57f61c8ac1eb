package chanclock.cli.rerun;

import chanclock.analyzer.explore.Observation;
import chanclock.analyzer.explore.Verdicts;
import chanclock.analyzer.result.Certainty;
import chanclock.analyzer.result.Finding;
import chanclock.analyzer.result.FindingKind;
import chanclock.analyzer.result.Report;
import chanclock.analyzer.steering.Plan;
import chanclock.analyzer.steering.Schedule;
import chanclock.analyzer.steering.ScheduleFile;
import chanclock.trace.ToolException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/** Runs the program along a schedule file, and says whether the bug came again. */
public record Replayer(Path file, Rerunner rerunner, Proofs proofs, Consumer<String> say) {

  /** The last run, with a report that says what became of the schedule. */
  public Observation replay(ScheduleFile stored) {
    ScheduleFile.Fitted fitted = stored.fit(proofs.program().table());
    Schedule schedule = fitted.schedule();
    List<String> remarks = new ArrayList<>();
    if (!fitted.missing().isEmpty()) {
      remarks.add(
          "%s no longer fits the source, so the steps at these are left out: %s"
              .formatted(proofs.proof(file, 1).schedule(), String.join("; ", fitted.missing())));
    }
    for (int i = 0; ; i++) {
      Plan plan = schedule.plans().get(i);
      Observation run =
          rerunner
              .run(
                  new Rerunner.Order(
                      schedule.mainPackage(), schedule.tests(), plan, schedule.limitMillis(), true))
              .orElseThrow(() -> new ToolException(file + ": the run left no trace"))
              .observation();
      boolean followed = run.journal().followed(plan);
      List<Finding> shown =
          Verdicts.shownBy(
              run, followed && schedule.kind().equals(Optional.of(FindingKind.WAITGROUP_MISUSE)));
      if (schedule
          .kind()
          .map(kind -> shown.stream().anyMatch(it -> Verdicts.isSameSort(it.kind(), kind)))
          .orElse(run.failed())) {
        return judged(run, shown, remarks, i + 1);
      }
      if (i + 1 == schedule.plans().size()) {
        remarks.add(
            "the %s did not come again%s"
                .formatted(
                    schedule.label(),
                    followed && fitted.missing().isEmpty()
                        ? ", though the program followed the schedule"
                        : "; the program departed from the schedule, as it would after a fix"));
        return judged(run, shown, remarks, i + 1);
      }
      say.accept("no " + schedule.label() + " this time; trying the schedule's other plan");
    }
  }

  private Observation judged(
      Observation run, List<Finding> shown, List<String> remarks, int number) {
    List<Finding> findings = new ArrayList<>();
    for (Finding finding : run.report().findings()) {
      findings.add(
          shown.contains(finding)
              ? finding
                  .with(Certainty.CONFIRMED, finding.witness())
                  .with(proofs.proof(file, number))
              : finding);
    }
    Report report = run.report().withFindings(findings).plusWarnings(remarks);
    return new Observation(run.trace(), run.journal(), report, List.of(), run.failed());
  }
}
