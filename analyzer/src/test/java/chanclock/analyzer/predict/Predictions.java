package chanclock.analyzer.predict;

import chanclock.analyzer.Analyzer;
import chanclock.analyzer.model.Trace;
import chanclock.analyzer.model.TraceBuilder;
import chanclock.analyzer.replay.Edges;
import chanclock.analyzer.result.Finding;
import chanclock.trace.proto.Site;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** Predictions as short strings, with source lines for positions. */
final class Predictions {
  private Predictions() {}

  /** Ends the run, and finds bugs with no facts about the source. */
  static List<String> findings(TraceBuilder run) {
    return findings(run, site -> {});
  }

  static List<String> findings(TraceBuilder run, Consumer<Site.Builder> facts) {
    return summaries(Analyzer.analyze(Facts.add(run.returned(), facts)).findings());
  }

  /** Of a run that has ended. */
  static List<String> candidates(TraceBuilder run) {
    Trace trace = run.build();
    return summaries(
        new Predictor(trace, Edges.of(trace), SearchLimit.DEFAULT)
            .predict(Analyzer.analyze(trace).findings(), true)
            .candidates());
  }

  /** Of the first finding of a run that has ended, such as "7 locks a". */
  static List<String> witness(Trace trace) {
    return Analyzer.analyze(trace).findings().get(0).witness().stream()
        .map(step -> step.location().position().line() + " " + step.action())
        .toList();
  }

  /** Sets the leaves fact on the cases on these lines. */
  static Consumer<Site.Builder> leaving(Integer... lines) {
    return site -> site.setLeaves(List.of(lines).contains(site.getLine()));
  }

  /** Such as "deadlock 7 9", with the lines in order. */
  private static List<String> summaries(List<Finding> findings) {
    return findings.stream()
        .map(
            each ->
                each.kind().label()
                    + each.locations().stream()
                        .map(at -> at.position().line())
                        .distinct()
                        .sorted()
                        .map(line -> " " + line)
                        .collect(Collectors.joining()))
        .toList();
  }
}
