package chanclock.analyzer;

import chanclock.analyzer.blocking.Blocking;
import chanclock.analyzer.blocking.Hang;
import chanclock.analyzer.checks.Checks;
import chanclock.analyzer.hazards.Hazards;
import chanclock.analyzer.model.Trace;
import chanclock.analyzer.pairs.PairCounter;
import chanclock.analyzer.predict.Prediction;
import chanclock.analyzer.predict.Predictor;
import chanclock.analyzer.predict.Schedules;
import chanclock.analyzer.predict.SearchLimit;
import chanclock.analyzer.replay.Edges;
import chanclock.analyzer.replay.HappensBefore;
import chanclock.analyzer.replay.Replay;
import chanclock.analyzer.result.Certainty;
import chanclock.analyzer.result.ClockListing;
import chanclock.analyzer.result.Finding;
import chanclock.analyzer.result.FindingKind;
import chanclock.analyzer.result.Insight;
import chanclock.analyzer.result.InsightKind;
import chanclock.analyzer.result.Report;
import chanclock.analyzer.result.ScheduleListing;
import chanclock.analyzer.result.Summary;
import chanclock.trace.proto.Status;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;

/**
 * Analyses a trace. It replays the trace once, while the pair counts and some checks watch. Then it
 * judges the goroutines that were left blocked, and collects the findings of every check. Meanwhile
 * other threads look for hazards and prepare prediction, which then looks at other schedules.
 */
public final class Analyzer {
  private static final Comparator<Finding> ORDER =
      Comparator.comparing(Finding::certainty)
          .thenComparing(Finding::kind)
          .thenComparing(finding -> finding.locations().get(0).position());

  private Analyzer() {}

  public static Report analyze(Trace trace) {
    return analyze(trace, SearchLimit.DEFAULT);
  }

  public static Report analyze(Trace trace, SearchLimit limit) {
    try {
      return report(trace, limit);
    } catch (OutOfMemoryError e) {
      throw Trace.tooLarge(trace.name(), e);
    }
  }

  /**
   * Only the findings that happened, without predictions, hazards or counts. It is much quicker.
   */
  public static Report happened(Trace trace) {
    Edges edges = Edges.of(trace);
    Checks checks = new Checks(trace);
    BitSet kept = Blocking.clocksNeeded(trace);
    HappensBefore order = new HappensBefore(trace, kept::get);
    if (checks.needsReplay()) {
      Replay.run(trace, edges, checks);
    }
    if (!kept.isEmpty()) {
      Replay.run(trace, edges, order);
    }
    List<Finding> findings =
        checks.findings(Blocking.judge(trace, order).findings()).stream()
            .filter(finding -> finding.certainty() == Certainty.HAPPENED)
            .sorted(ORDER)
            .toList();
    return new Report(
        trace.program().getRoot(),
        Summary.EMPTY,
        findings,
        List.of(),
        List.of(),
        List.of(),
        trace.isPartial());
  }

  /** Each goroutine's events with their clocks, as in the paper's examples. */
  public static ClockListing clocks(Trace trace) {
    return ClockLister.list(trace, Edges.of(trace));
  }

  /** The distinct schedules of a small trace, each with its clocks. */
  public static ScheduleListing schedules(Trace trace, SearchLimit limit) {
    return Schedules.of(trace, limit, edges -> ClockLister.list(trace, edges));
  }

  /**
   * The deadlocks in the trace of a process that is still running. It does none of the other work.
   */
  public static List<Hang> hangs(Trace trace) {
    HappensBefore order = new HappensBefore(trace, Blocking.clocksNeeded(trace)::get);
    Replay.run(trace, Edges.of(trace), order);
    return Blocking.judge(trace, order).hangs();
  }

  private static Report report(Trace trace, SearchLimit limit) {
    Background<Hazards.Scan> scan = new Background<>(() -> new Hazards.Scan(trace));
    scan.start();
    Edges edges = Edges.of(trace);
    Background<Predictor> predictor = new Background<>(() -> new Predictor(trace, edges, limit));
    PairCounter pairs = new PairCounter(trace);
    Checks checks = new Checks(trace);
    BitSet kept = Blocking.clocksNeeded(trace);
    HappensBefore order = new HappensBefore(trace, kept::get);
    if (pairs.needsReplay() || checks.needsReplay() || !kept.isEmpty()) {
      Replay.run(
          trace,
          edges,
          new Watchers(trace, pairs, checks, kept.isEmpty() ? null : order, predictor::start));
    }

    Blocking blocking = Blocking.judge(trace, order);
    List<Finding> findings = checks.findings(blocking.findings());
    Prediction prediction = predictor.await().predict(findings, false);
    findings.removeIf(finding -> finding.certainty() == Certainty.POSSIBLE);
    findings.addAll(prediction.findings());
    findings.sort(ORDER);
    List<Insight> insights = pairs.insights();
    Summary summary =
        new Summary(
            trace.goroutines().count(),
            Events.count(trace),
            sum(insights, InsightKind.ALTERNATIVE_COMMUNICATION),
            sum(insights, InsightKind.CONTENTION),
            sum(insights, InsightKind.ALTERNATIVE_SELECT_CASE),
            sum(findings, FindingKind.SEND_ON_CLOSED),
            sum(blocking.findings(), FindingKind.DEADLOCK) > 0);
    Hazards hazards = scan.await().finish(blocking, findings);
    return new Report(
            trace.program().getRoot(),
            summary,
            findings,
            insights,
            blocking.blocked(),
            warnings(trace, pairs, prediction),
            trace.isPartial())
        .withHazards(hazards.found(), hazards.clues())
        .with(TestResults.of(trace));
  }

  private static List<String> warnings(Trace trace, PairCounter pairs, Prediction prediction) {
    List<String> warnings = new ArrayList<>(trace.program().getWarningsList());
    if (trace.isPartial()) {
      String cause =
          switch (trace.status().getStop()) {
            case NOT_STOPPED -> "the file is cut short";
            case SIZE_CAP -> "tracing stopped at the cap on trace size";
            case WRITE_FAILED -> "tracing stopped when the file could not be written";
            case UNRECOGNIZED -> "tracing stopped early";
          };
      warnings.add(
          "%s: %s, so the report is partial and claims no leak or deadlock"
              .formatted(trace.name(), cause));
    }
    if (trace.status().getEnding() == Status.Ending.STUCK) {
      warnings.add(
          "chanclock ended %s because a test was stuck, so its later tests did not run"
              .formatted(trace.process().getMainPackage()));
    }
    if (trace.status().getEnding() == Status.Ending.STILL_RUNNING) {
      warnings.add(
          "%s: process %d is still running, so this is the run so far%s"
              .formatted(
                  trace.name(),
                  trace.process().getPid(),
                  trace.snapshot().isFinal()
                      ? ""
                      : "; it did not say which goroutines can never wake, as a binary of `chanclock build` does"));
    }
    if (!pairs.isExact()) {
      warnings.add(
          trace.name() + ": counting pairs was cut short, so AC, MP and ASC are lower bounds");
    }
    warnings.addAll(prediction.warnings());
    return warnings;
  }

  private static long sum(List<Insight> insights, InsightKind kind) {
    return insights.stream().filter(each -> each.kind() == kind).mapToLong(Insight::count).sum();
  }

  private static long sum(List<Finding> findings, FindingKind kind) {
    return findings.stream().filter(each -> each.kind() == kind).mapToLong(Finding::count).sum();
  }
}
