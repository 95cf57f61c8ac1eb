package chanclock.analyzer;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import chanclock.analyzer.model.TraceBuilder;
import chanclock.analyzer.result.Finding;
import chanclock.analyzer.result.Location;
import chanclock.analyzer.result.Report;
import chanclock.analyzer.result.Wait;
import java.util.List;

/** Reports as short strings, with source lines for positions. */
public final class Reports {
  private Reports() {}

  public static Report of(TraceBuilder run) {
    return Analyzer.analyze(run.build());
  }

  /** Such as "happened leak 7 9". */
  public static List<String> findings(TraceBuilder run) {
    return of(run).findings().stream()
        .map(each -> each.certainty().label() + " " + each.kind().label() + lines(each.locations()))
        .toList();
  }

  public static Finding onlyFinding(TraceBuilder run) {
    List<Finding> findings = of(run).findings();
    assertThat(findings).hasSize(1);
    return findings.get(0);
  }

  /** Such as "contention x2 7 9". */
  public static List<String> insights(TraceBuilder run) {
    return of(run).insights().stream()
        .map(each -> each.kind().label() + " x" + each.count() + lines(each.locations()))
        .toList();
  }

  /** Such as "7 -> 9". */
  public static List<String> edges(List<Wait> waits) {
    return waits.stream()
        .map(wait -> wait.blocked().position().line() + " -> " + wait.on().position().line())
        .toList();
  }

  private static String lines(List<Location> locations) {
    return locations.stream().map(each -> " " + each.position().line()).collect(joining());
  }
}
