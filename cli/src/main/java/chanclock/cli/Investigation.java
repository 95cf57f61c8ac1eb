package chanclock.cli;

import chanclock.analyzer.Analyzer;
import chanclock.analyzer.explore.Campaign;
import chanclock.analyzer.explore.Observation;
import chanclock.analyzer.merge.Reports;
import chanclock.analyzer.model.Trace;
import chanclock.analyzer.model.TraceReader;
import chanclock.analyzer.predict.Predictor;
import chanclock.analyzer.predict.SearchLimit;
import chanclock.analyzer.result.Finding;
import chanclock.analyzer.result.Report;
import chanclock.analyzer.steering.Journal;
import chanclock.analyzer.steering.Plan;
import chanclock.analyzer.steering.ScheduleFile;
import chanclock.cli.launch.Launch;
import chanclock.cli.launch.Outcome;
import chanclock.cli.launch.ProgramLaunch;
import chanclock.cli.launch.Scratch;
import chanclock.cli.launch.TraceFiles;
import chanclock.cli.rerun.Budget;
import chanclock.cli.rerun.Proofs;
import chanclock.cli.rerun.Replayer;
import chanclock.cli.rerun.Rerunner;
import chanclock.cli.rerun.Reruns;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * The runs that one command makes of a program that is built.
 *
 * @param keptTrace where the user wants the trace of the run that they see
 */
record Investigation(
    Console console,
    Launch launch,
    Scratch scratch,
    Proofs proofs,
    ReportOptions reports,
    SearchLimit limit,
    Optional<Path> keptTrace) {

  /** If stderr is not a terminal, a line of progress is printed this often. */
  private static final Duration PROGRESS_INTERVAL = Duration.ofSeconds(10);

  record Result(Report report, boolean programFailed) {}

  Result runOnce() {
    Outcome outcome = firstRun(Optional.empty());
    List<Report> parts = new ArrayList<>();
    observeAll(outcome, false, first -> parts.add(first.report()));
    return result(outcome, parts);
  }

  Result runAndRerun(Campaign.Settings settings, Budget budget) {
    Outcome outcome = firstRun(Optional.of(Rerunner.write(Plan.WATCH, scratch.folder("first"))));
    Reruns reruns = new Reruns(settings, outcome.millis());
    observeAll(
        outcome,
        settings.explores(),
        first ->
            reruns.add(
                first,
                launch.mainPackage(first.trace().process().getMainPackage()),
                reports.adoption.suppressedIn(first.report())));
    Rerunner rerunner = new Rerunner(launch, scratch, rerunObserver(settings.explores()));
    String activity = settings.explores() ? "exploring" : "confirming";
    AtomicReference<Instant> nextLine =
        new AtomicReference<>(Instant.now().plus(PROGRESS_INTERVAL));
    try (Progress progress = console.progress(activity)) {
      return result(
          outcome,
          reruns.perform(
              rerunner,
              budget,
              proofs,
              (runs, proven) -> {
                String line = "%s: %d runs, %d proven so far".formatted(activity, runs, proven);
                progress.show(line);
                if (!console.err().terminal() && Instant.now().isAfter(nextLine.get())) {
                  nextLine.set(Instant.now().plus(PROGRESS_INTERVAL));
                  console.say(line);
                }
              }));
    }
  }

  private Rerunner.Observer rerunObserver(boolean candidates) {
    return new Rerunner.Observer() {
      @Override
      public Observation observe(Path file, boolean failed) {
        Trace trace = read(file, "a re-run");
        return new Observation(
            trace, Journal.beside(file), Analyzer.happened(trace), List.of(), failed);
      }

      @Override
      public Observation predict(Observation seen) {
        return Investigation.this.observe(seen.trace(), seen.journal(), seen.failed(), candidates);
      }
    };
  }

  Result replay(Path file, ScheduleFile schedule, boolean debugs) {
    Rerunner rerunner =
        new Rerunner(
            launch,
            scratch,
            (trace, failed) -> {
              Journal journal = Journal.beside(trace);
              return observe(
                  read(keep(List.of(trace)).get(0), "the replay"), journal, failed, false);
            });
    Observation run = new Replayer(file, rerunner, proofs, console::say, debugs).replay(schedule);
    reports.adoption.learn(run.trace().program());
    reports.addRun(run.trace(), run.report(), run::trace);
    return new Result(Reports.joinRuns(List.of(run.report())), run.failed());
  }

  private Outcome firstRun(Optional<Path> plan) {
    Path traces = scratch.folder("traces");
    HangWatcher watcher =
        new HangWatcher(console, launch, traces, scratch.folder("stalled").resolve("copy.pb"));
    Outcome outcome;
    try (watcher) {
      outcome = launch.run(traces, plan);
    }
    if (outcome.failed() && launch instanceof ProgramLaunch) {
      console.say("the program ended with exit status " + outcome.exitCode());
    }
    return outcome;
  }

  /** Analyses one trace at a time, so that many packages need no more memory than one. */
  private void observeAll(Outcome outcome, boolean candidates, Consumer<Observation> next) {
    List<Path> files = keep(outcome.traces());
    try (Progress progress = console.progress("analysing")) {
      for (int i = 0; i < files.size(); i++) {
        progress.show("analysing trace " + (i + 1) + " of " + files.size());
        Journal journal = Journal.beside(outcome.traces().get(i));
        Path file = files.get(i);
        Supplier<Trace> trace = () -> read(file, TraceFiles.binaryOf(file));
        Observation first = observe(trace.get(), journal, outcome.failed(), candidates);
        reports.adoption.learn(first.trace().program());
        reports.addRun(first.trace(), first.report(), trace);
        next.accept(first);
      }
    }
  }

  /** Messages name a temporary trace by its run, because its path varies and is soon deleted. */
  private Trace read(Path file, String run) {
    return TraceReader.read(file, scratch.holds(file) ? "the trace of " + run : file.toString());
  }

  private Observation observe(Trace trace, Journal journal, boolean failed, boolean candidates) {
    Report report = Analyzer.analyze(trace, limit);
    List<Finding> unreported =
        candidates ? Predictor.candidates(trace, report.findings(), limit) : List.of();
    return new Observation(trace, journal, report, unreported, failed);
  }

  private List<Path> keep(List<Path> traces) {
    return keptTrace.map(place -> TraceFiles.keep(traces, place)).orElse(traces);
  }

  private Result result(Outcome outcome, List<Report> parts) {
    List<Report> all = new ArrayList<>(List.of(launch.emptyReport(outcome)));
    all.addAll(parts);
    return new Result(Reports.joinRuns(all), outcome.failed());
  }
}
