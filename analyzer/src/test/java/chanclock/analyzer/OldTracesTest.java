package chanclock.analyzer;

import static org.assertj.core.api.Assertions.assertThat;

import chanclock.analyzer.model.Trace;
import chanclock.analyzer.model.TraceReader;
import chanclock.analyzer.result.Location;
import chanclock.analyzer.result.Position;
import chanclock.analyzer.result.Report;
import chanclock.analyzer.result.Summary;
import chanclock.trace.TraceFormat;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** A trace of every released format version opens for ever. Never record these files again. */
class OldTracesTest {
  @Test
  void everyVersionHasATrace() {
    IntStream.rangeClosed(1, TraceFormat.VERSION)
        .forEach(version -> assertThat(file(version)).isRegularFile());
  }

  @Test
  void versionOne() {
    Trace trace = TraceReader.read(file(1));

    Report report = Analyzer.analyze(trace);

    assertThat(IntStream.range(0, trace.size()).mapToObj(trace::kind).distinct()).hasSize(28);
    assertThat(report.root()).isEqualTo("/src/example");
    assertThat(report.warnings()).isEmpty();
    assertThat(report.summary()).isEqualTo(new Summary(9, 104, 3, 6, 0, 1, false));
    assertThat(report.findings())
        .map(
            each ->
                each.certainty().label()
                    + " "
                    + each.kind().label()
                    + " "
                    + places(each.locations()))
        .containsExactly(
            "happened close-of-closed [main.go:77:2, main.go:76:2]",
            "happened leak [main.go:108:14]",
            "possible send-on-closed [main.go:82:14, main.go:84:2]",
            "possible deadlock [main.go:91:3]");
    assertThat(report.findings().get(0).locations().get(0).position())
        .isEqualTo(new Position("main.go", 77, 2, "\tclose(done)", "closeTwice", "example"));
  }

  private static List<Position> places(List<Location> locations) {
    return locations.stream().map(Location::position).toList();
  }

  private static Path file(int version) {
    return Path.of(System.getProperty("chanclock.root"))
        .resolve("analyzer/src/test/resources/traces/version" + version + ".pb");
  }
}
