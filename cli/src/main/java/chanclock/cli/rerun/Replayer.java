package chanclock.cli.rerun;

import chanclock.analyzer.explore.Failures;
import chanclock.analyzer.explore.Observation;
import chanclock.analyzer.explore.Rerun;
import chanclock.analyzer.explore.Verdicts;
import chanclock.analyzer.result.Cause;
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
import java.util.function.UnaryOperator;

/**
 * Runs the program along a schedule file, and says whether that reproduced the bug.
 *
 * @param debugs it runs under Delve
 */
public record Replayer(
    Path file, Rerunner rerunner, Proofs proofs, Consumer<String> say, boolean debugs) {
  /** How long a replay on a virtual clock waits when only input could wake a goroutine. */
  private static final long QUIET_MILLIS = 1000;

  public Replayer(Path file, Rerunner rerunner, Proofs proofs, Consumer<String> say) {
    this(file, rerunner, proofs, say, false);
  }

  /**
   * Tries the schedule's plans in turn, and returns the last run with the outcome in its report.
   */
  public Observation replay(ScheduleFile stored) {
    ScheduleFile.Fitted fitted = stored.fit(proofs.program().table());
    Schedule schedule = fitted.schedule();
    List<String> warnings = new ArrayList<>();
    if (!fitted.missing().isEmpty()) {
      warnings.add(
          "%s no longer fits the source, so the steps at these operations are left out: %s"
              .formatted(proofs.proof(file, 1).schedule(), String.join("; ", fitted.missing())));
    }
    for (int i = 0; ; i++) {
      Plan plan = schedule.plans().get(i);
      Rerun rerun = run(schedule, plan);
      Observation run = rerun.seen();
      boolean followed = run.journal().followed(plan);
      List<Finding> shown =
          Verdicts.shownBy(
              run, followed && schedule.kind().equals(Optional.of(FindingKind.WAITGROUP_MISUSE)));
      Optional<Finding> failure = Failures.in(rerun).filter(it -> isFailure(schedule));
      boolean isReproduced =
          isFailure(schedule)
              ? failure.isPresent() || (rerun.failed() && !debugs)
              : shown.stream().anyMatch(it -> reproduces(it, schedule.kind().orElseThrow()));
      if (isReproduced) {
        return withVerdict(rerun, shown, failure, warnings, i + 1);
      }
      if (debugs || i + 1 == schedule.plans().size()) {
        warnings.add(
            "the %s was not reproduced%s"
                .formatted(
                    schedule.kind().filter(FindingKind::isHazard).isPresent()
                        ? "failure"
                        : schedule.label(),
                    followed && fitted.missing().isEmpty()
                        ? ", though the program followed the schedule"
                        : "; the program departed from the schedule, as it would after a fix"));
        return withVerdict(rerun, shown, failure, warnings, i + 1);
      }
      say.accept("no " + schedule.label() + " this time; trying the schedule's other plan");
    }
  }

  private Rerun run(Schedule schedule, Plan plan) {
    long limit = schedule.limitMillis();
    Rerunner.Streams streams = debugs ? Rerunner.Streams.DEBUGGER : Rerunner.Streams.SHOWN;
    return rerunner
        .run(
            new Rerunner.Request(
                schedule.mainPackage(), schedule.tests(), plan, limit, QUIET_MILLIS, streams))
        .orElseThrow(() -> new ToolException(file + ": the run left no trace"));
  }

  private static boolean isFailure(Schedule schedule) {
    return schedule
        .kind()
        .map(kind -> kind == FindingKind.FAILURE || kind == FindingKind.TIMING)
        .orElse(true);
  }

  /** What a test leaves unclosed is there in every run, so it does not stand for a deadlock. */
  private static boolean reproduces(Finding shown, FindingKind wanted) {
    return shown.cause() == Cause.UNCLOSED
        ? wanted == shown.kind()
        : Verdicts.isSameSort(shown.kind(), wanted);
  }

  private Observation withVerdict(
      Rerun rerun,
      List<Finding> shown,
      Optional<Finding> failure,
      List<String> warnings,
      int number) {
    Observation run = rerun.seen();
    UnaryOperator<Finding> proven =
        it -> it.with(Certainty.CONFIRMED, it.witness()).with(proofs.proof(file, number));
    List<Finding> findings = new ArrayList<>();
    List<Finding> hazards = new ArrayList<>(run.report().hazards());
    failure.map(proven).ifPresent(it -> (it.kind().isHazard() ? hazards : findings).add(it));
    run.report().findings().stream()
        // A test that fails skips its clean-up, so the goroutines that it leaves say nothing new.
        .filter(it -> failure.isEmpty() || it.kind() != FindingKind.LEAK)
        .forEach(it -> findings.add(shown.contains(it) ? proven.apply(it) : it));
    Report report =
        run.report()
            .withFindings(findings)
            .withHazards(hazards, run.report().clues())
            .plusWarnings(warnings);
    boolean failed = debugs ? failure.isPresent() : rerun.failed();
    return new Observation(run.trace(), run.journal(), report, List.of(), failed);
  }
}
