package chanclock.cli;

import chanclock.analyzer.Analyzer;
import chanclock.analyzer.explore.Campaign;
import chanclock.analyzer.explore.Observation;
import chanclock.analyzer.merge.Reports;
import chanclock.analyzer.model.Trace;
import chanclock.analyzer.model.TraceReader;
import chanclock.analyzer.predict.SearchLimit;
import chanclock.analyzer.result.Report;
import chanclock.analyzer.result.RunStatus;
import chanclock.analyzer.steering.Journal;
import chanclock.analyzer.steering.Plan;
import chanclock.analyzer.steering.ScheduleFile;
import chanclock.cli.events.TestEventStream;
import chanclock.cli.launch.Interrupts;
import chanclock.cli.launch.KeptTrace;
import chanclock.cli.launch.Launch;
import chanclock.cli.launch.Outcome;
import chanclock.cli.launch.ProgramLaunch;
import chanclock.cli.launch.Scratch;
import chanclock.cli.launch.Shell;
import chanclock.cli.launch.TestLaunch;
import chanclock.cli.launch.TraceFiles;
import chanclock.cli.rerun.Budget;
import chanclock.cli.rerun.Proofs;
import chanclock.cli.rerun.Replayer;
import chanclock.cli.rerun.Rerunner;
import chanclock.cli.rerun.Reruns;
import chanclock.instrumenter.Disk;
import chanclock.trace.ToolException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BiConsumer;
import java.util.function.Predicate;

/**
 * The runs that one command makes of a program that is built.
 *
 * @param keptTrace where the user wants the trace of the run that they see
 * @param events takes the output of the first run under {@code go test -json}
 */
record Investigation(
    Console console,
    Launch launch,
    Scratch scratch,
    Proofs proofs,
    ReportOptions reports,
    SearchLimit limit,
    Optional<KeptTrace> keptTrace,
    Optional<TestEventStream> events) {

  /** If stderr is not a terminal, a line of progress is printed this often. */
  private static final Duration PROGRESS_INTERVAL = Duration.ofSeconds(10);

  record Result(Report report, boolean programFailed) {}

  Result runOnce() {
    FirstRunAnalysis analysis = new FirstRunAnalysis(reports, limit);
    // A hazard may have its halves in two packages, and a kept trace has yet to move.
    boolean judgesEarly = keptTrace.isEmpty() && !reports.adoption.failsOnHazards();
    Poller background =
        launch instanceof TestLaunch tests && analysesInBackground()
            ? analysis.inBackground(tests.finishedTraces(traceFolder()), this::read)
            : new Poller();
    Outcome outcome;
    AnalyzerWarmUp warmUp = new AnalyzerWarmUp(traceFolder());
    try (background;
        warmUp) {
      outcome =
          firstRun(
              Optional.empty(),
              tested -> judgesEarly && analysis.passes(tested, traceFolder(), this::read));
    }
    List<Report> parts = new ArrayList<>();
    forEachTrace(outcome, (written, file) -> parts.add(analysis.report(file, () -> read(file))));
    return result(outcome, parts);
  }

  /**
   * Under -json, the stream says when a package has ended. A drawing shows the traces in the order
   * of their analysis, which must not vary.
   */
  private boolean analysesInBackground() {
    return launch.instrumented().testedPackages().size() > 1
        && keptTrace.isEmpty()
        && events.isEmpty()
        && Collections.disjoint(reports.wanted(), List.of(Format.HTML, Format.PERFETTO));
  }

  Result runAndRerun(Campaign.Settings settings, Budget budget) {
    Outcome outcome =
        firstRun(Optional.of(Rerunner.write(Plan.WATCH, scratch.folder("first"))), tested -> false);
    Reruns reruns = new Reruns(settings, outcome.millis());
    FirstRunAnalysis analysis = new FirstRunAnalysis(reports, limit);
    forEachTrace(
        outcome,
        (written, file) -> {
          Observation first =
              analysis.observe(
                  () -> read(file), Journal.beside(written), outcome.failed(), settings.explores());
          reruns.add(
              first,
              launch.mainPackage(first.trace().process().getMainPackage()),
              reports.adoption.suppressedIn(first.report()));
        });
    Rerunner rerunner = new Rerunner(launch, scratch, rerunObserver(settings.explores()));
    String activity = settings.explores() ? "exploring" : "confirming";
    AtomicReference<Instant> nextLine =
        new AtomicReference<>(Instant.now().plus(PROGRESS_INTERVAL));
    boolean printsLines = !console.err().terminal() && events.isEmpty();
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
                if (printsLines && Instant.now().isAfter(nextLine.get())) {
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
        return FirstRunAnalysis.observe(
            seen.trace(), seen.journal(), seen.failed(), candidates, limit);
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
              return FirstRunAnalysis.observe(
                  read(keep(List.of(trace)).get(0), "the replay"), journal, failed, false, limit);
            });
    Observation run = new Replayer(file, rerunner, proofs, console::say, debugs).replay(schedule);
    reports.adoption.learn(run.trace().program());
    reports.addRun(run.trace(), run.report(), run::trace);
    Report report = Reports.joinRuns(List.of(run.report()));
    return new Result(
        report.with(launch.explainFailure(report.status(), run.failed())), run.failed());
  }

  private Path traceFolder() {
    return keptTrace.map(KeptTrace::folder).orElseGet(() -> scratch.folder("traces"));
  }

  private Outcome firstRun(Optional<Path> plan, Predicate<String> hasNoFindings) {
    Path traces = traceFolder();
    HangWatcher watcher =
        new HangWatcher(console, launch, traces, scratch.folder("stalled").resolve("copy.pb"));
    Outcome outcome;
    try (watcher) {
      outcome =
          events.isPresent() && launch instanceof TestLaunch tests
              ? tests.run(traces, plan, output -> events.get().read(output, hasNoFindings))
              : launch.run(traces, plan);
    }
    if (outcome.failed() && launch instanceof ProgramLaunch) {
      console.say("the program ended with exit status " + outcome.exitCode());
    }
    return outcome;
  }

  /**
   * @param analyse takes the path to which a trace was written, and the one that it has now
   */
  private void forEachTrace(Outcome outcome, BiConsumer<Path, Path> analyse) {
    List<Path> files = keep(outcome.traces());
    try (Progress progress = console.progress("analysing")) {
      for (int i = 0; i < files.size(); i++) {
        progress.show("analysing trace " + (i + 1) + " of " + files.size());
        analyse.accept(outcome.traces().get(i), files.get(i));
      }
    } catch (OutOfMemoryError e) {
      throw rescue(files, Trace.tooLarge("the trace", e));
    } catch (ToolException e) {
      throw e.getCause() instanceof OutOfMemoryError ? rescue(files, e) : e;
    }
  }

  /** Keeps the traces that the heap is too small for, so that the run need not be repeated. */
  private ToolException rescue(List<Path> traces, ToolException failure) {
    List<Path> kept = traces;
    if (keptTrace.isEmpty()) {
      Path place = launch.instrumented().home().resolve("unanalysed");
      Disk.deleteTree(place);
      kept = TraceFiles.keepInFolder(traces, place);
    }
    Path named = kept.size() == 1 ? kept.get(0) : kept.get(0).getParent();
    return new ToolException(
        "%s\nchanclock: the trace is kept; with a larger heap, run %s"
            .formatted(failure.getMessage(), Shell.join(List.of("analyze", named.toString()))),
        failure.getCause());
  }

  private Trace read(Path file) {
    return read(file, TraceFiles.binaryOf(file));
  }

  /** Messages name a temporary trace by its run, because its path varies and is soon deleted. */
  private Trace read(Path file, String run) {
    return TraceReader.read(file, scratch.holds(file) ? "the trace of " + run : file.toString());
  }

  private List<Path> keep(List<Path> traces) {
    return keptTrace.map(place -> place.keep(traces)).orElse(traces);
  }

  private Result result(Outcome outcome, List<Report> parts) {
    List<Report> all = new ArrayList<>(List.of(launch.emptyReport(outcome)));
    all.addAll(parts);
    Report report = Reports.joinRuns(all);
    RunStatus status = launch.explainFailure(report.status(), outcome.failed());
    return new Result(
        report.with(Interrupts.wasInterrupted() ? status.incomplete() : status), outcome.failed());
  }
}
