package chanclock.cli;

import chanclock.analyzer.Analyzer;
import chanclock.analyzer.explore.Observation;
import chanclock.analyzer.model.Trace;
import chanclock.analyzer.predict.Predictor;
import chanclock.analyzer.predict.SearchLimit;
import chanclock.analyzer.result.Finding;
import chanclock.analyzer.result.Report;
import chanclock.analyzer.steering.Journal;
import chanclock.cli.launch.FinishedTraces;
import chanclock.cli.launch.TraceFiles;
import chanclock.trace.ToolException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * Analyses the traces of the run that the user sees, one at a time, so that many need no more
 * memory than one.
 */
final class FirstRunAnalysis {
  private final ReportOptions reports;
  private final SearchLimit limit;
  private final Map<Path, Report> finished = new HashMap<>();

  FirstRunAnalysis(ReportOptions reports, SearchLimit limit) {
    this.reports = reports;
    this.limit = limit;
  }

  static Observation observe(
      Trace trace, Journal journal, boolean failed, boolean candidates, SearchLimit limit) {
    Report report = Analyzer.analyze(trace, limit);
    List<Finding> unreported =
        candidates ? Predictor.candidates(trace, report.findings(), limit) : List.of();
    return new Observation(trace, journal, report, unreported, failed);
  }

  /** Analyses a trace, and lets the reports know of it. */
  Observation observe(Supplier<Trace> trace, Journal journal, boolean failed, boolean candidates) {
    Observation run = observe(trace.get(), journal, failed, candidates, limit);
    reports.adoption.learn(run.trace().program());
    reports.addRun(run.trace(), run.report(), trace);
    return run;
  }

  /** The report on a trace, which is analysed only the first time. */
  Report report(Path file, Supplier<Trace> trace) {
    return finished.computeIfAbsent(
        file, unused -> observe(trace, Journal.beside(file), false, false).report());
  }

  /** Starts to analyse each trace in the folder as soon as its process has exited. */
  Poller inBackground(FinishedTraces traces, Function<Path, Trace> read) {
    Poller poller = new Poller();
    poller.start(
        "analysis",
        0,
        () -> {
          try {
            traces.poll().forEach(file -> report(file, () -> read.apply(file)));
          } catch (ToolException | OutOfMemoryError retried) {
            // The trace is analysed again when all tests have ended, and the error reported then.
          }
        });
    return poller;
  }

  /**
   * Analyses the traces of a package whose tests have ended, and tells whether no finding fails it.
   */
  boolean passes(String packagePath, Path folder, Function<Path, Trace> read) {
    try {
      List<Report> parts =
          TraceFiles.below(folder).stream()
              .filter(file -> TraceFiles.isOfTests(file, packagePath))
              .map(file -> report(file, () -> read.apply(file)))
              .toList();
      return parts.stream()
          .allMatch(
              part ->
                  part.findings().stream()
                      .filter(reports.adoption::fails)
                      .allMatch(reports.adoption.suppressedIn(part)));
    } catch (ToolException | OutOfMemoryError e) {
      return false; // It is tried again when all tests have ended, and reported then.
    }
  }
}
