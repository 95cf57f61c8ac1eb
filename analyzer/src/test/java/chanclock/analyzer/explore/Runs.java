package chanclock.analyzer.explore;

import static org.assertj.core.api.Assertions.assertThat;

import chanclock.analyzer.Analyzer;
import chanclock.analyzer.model.Actor;
import chanclock.analyzer.model.Trace;
import chanclock.analyzer.model.TraceBuilder;
import chanclock.analyzer.predict.SearchLimit;
import chanclock.analyzer.result.Certainty;
import chanclock.analyzer.result.Finding;
import chanclock.analyzer.result.FindingKind;
import chanclock.analyzer.result.Location;
import chanclock.analyzer.result.Report;
import chanclock.analyzer.result.Role;
import chanclock.analyzer.steering.Journal;
import chanclock.analyzer.steering.Naming;
import chanclock.analyzer.steering.Point;
import chanclock.analyzer.steering.RecordedOrder;
import chanclock.analyzer.steering.Rule;
import chanclock.trace.proto.Kind;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.IntStream;

/** Builds the runs and findings that the tests of this package feed to strategies and campaigns. */
final class Runs {
  /** With this pace, a pause and a guess's patience are 150 ms. */
  static final Pace PACE = new Pace(50);

  private Runs() {}

  /** Main and one goroutine each lock and unlock "mu", at lines 10, 11, 20 and 21. */
  static TraceBuilder twoCriticalSections() {
    TraceBuilder run = new TraceBuilder();
    Actor main = run.main();
    Actor worker = main.at(5).go();
    main.at(10).lock("mu").at(11).unlock("mu");
    worker.at(20).lock("mu").at(21).unlock("mu").end();
    return run.returned();
  }

  /** A send at line 7 comes before the close at line 9, but nothing orders them. */
  static TraceBuilder sendThenClose() {
    TraceBuilder run = new TraceBuilder();
    Actor main = run.main().at(4).make("x", 1);
    main.at(5).go().at(7).send("x").end();
    main.at(9).close("x");
    return run.returned();
  }

  /** The program of {@link #sendThenClose} in the order that panics. */
  static TraceBuilder closeThenSend() {
    TraceBuilder run = new TraceBuilder();
    Actor main = run.main().at(4).make("x", 1);
    Actor sender = main.at(5).go();
    main.at(9).close("x");
    sender.at(7).panics(Kind.SEND, "x");
    return run;
  }

  /** A goroutine stays blocked in a send at line 7. */
  static TraceBuilder leak() {
    TraceBuilder run = new TraceBuilder();
    run.main().at(4).make("x", 0).at(5).go().at(7).blocks(Kind.SEND, "x");
    return run.returned();
  }

  static Observation observe(TraceBuilder run, boolean failed) {
    return observe(run.build(), "", failed);
  }

  static Observation observe(Trace trace, String journal, boolean failed) {
    Report report = Analyzer.analyze(trace, SearchLimit.DEFAULT);
    return new Observation(trace, new Journal(journal), report, List.of(), failed);
  }

  /** A re-run whose process failed. */
  static Rerun failed(Trace trace, String journal, String output) {
    return Rerun.of(observe(trace, journal, true), output);
  }

  /** Each location of a finding: "read main.go:12 in goroutine 2". */
  static List<String> places(Finding finding) {
    return finding.locations().stream()
        .map(it -> it.role() + " " + it.position() + " in " + it.goroutine().name())
        .toList();
  }

  static RecordedOrder order(Trace trace, String journalText) {
    Journal journal = new Journal(journalText);
    return new RecordedOrder(trace, journal, new Naming(trace, journal));
  }

  /** An unsteered run that adds coverage and predicts nothing. */
  static FinishedRun first(Trace trace) {
    return new FinishedRun(order(trace, ""), Optional.empty(), List.of(), true);
  }

  /** A steered run that predicts nothing. */
  static FinishedRun steered(Trace trace, Attempt attempt, boolean addsCoverage) {
    return new FinishedRun(order(trace, ""), Optional.of(attempt), List.of(), addsCoverage);
  }

  /** A steered run with this journal, which adds coverage and predicts nothing. */
  static FinishedRun scheduled(Trace trace, String journal, Attempt attempt) {
    return new FinishedRun(order(trace, journal), Optional.of(attempt), List.of(), true);
  }

  static Guesses guesses(Trace trace) {
    return new Guesses(trace.program(), 1, hash -> true);
  }

  /** Shows a run to a new strategy, and returns all the attempts that it then has. */
  static List<Attempt> attempts(TraceBuilder run, BiFunction<Pace, Guesses, Strategy> make) {
    Trace trace = run.build();
    Guesses guesses = guesses(trace);
    Strategy strategy = make.apply(PACE, guesses);
    new Worklist(List.of(strategy)).learn(first(trace));
    return drain(strategy);
  }

  static List<Attempt> drain(Strategy strategy) {
    List<Attempt> attempts = new ArrayList<>();
    while (strategy.hasNext()) {
      attempts.add(strategy.next());
    }
    return attempts;
  }

  /** Each attempt's measures, with positions shortened to their line: "pausing before 10". */
  static List<String> measures(List<Attempt> attempts) {
    return attempts.stream()
        .map(it -> String.join(" + ", it.measures()).replaceAll("main\\.go:(\\d+):1", "$1"))
        .toList();
  }

  /** An attempt that steers nothing, and is known by its measure. */
  static Attempt named(String measure) {
    return Attempt.guess(PACE.guessPlan(), "", measure);
  }

  /** An attempt that pauses at a lock, and is known by its measure. */
  static Attempt pausing(String measure) {
    Rule pause = Rule.pause(new Point(Kind.LOCK, 1, 0), 0, false);
    return Attempt.guess(PACE.guessPlan().with(pause), "", measure);
  }

  /** The kinds of the steps in an attempt's only chain. */
  static List<Kind> steps(Attempt attempt) {
    assertThat(attempt.plan().chains()).hasSize(1);
    return attempt.plan().chains().get(0).stream().map(move -> move.point().kind()).toList();
  }

  /** A journal in which main's go statement is the only operation. */
  static String journalOfGo(Trace trace) {
    return "B 1 %d %d 0\nF 1 -2\n".formatted(Kind.GO_VALUE, trace.site(trace.ofKind(Kind.GO)[0]));
  }

  /** A finding of main at these lines. */
  static Finding finding(FindingKind kind, Certainty certainty, int... lines) {
    TraceBuilder run = new TraceBuilder();
    IntStream.of(lines).forEach(line -> run.main().at(line).lock("mu"));
    Trace trace = run.build();
    List<Location> locations =
        IntStream.of(trace.ofKind(Kind.LOCK))
            .mapToObj(op -> trace.location(op, Role.LOCK))
            .toList();
    return new Finding(
        kind, certainty, "", locations, 1, "", List.of(), List.of(), List.of(), List.of());
  }
}
