package chanclock.analyzer.report;

import static chanclock.analyzer.result.Examples.frame;
import static chanclock.analyzer.result.Examples.leak;
import static chanclock.analyzer.result.Examples.send;
import static chanclock.analyzer.result.Examples.sendOnClosed;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import chanclock.analyzer.result.Cause;
import chanclock.analyzer.result.Certainty;
import chanclock.analyzer.result.Examples;
import chanclock.analyzer.result.Exploration;
import chanclock.analyzer.result.Finding;
import chanclock.analyzer.result.FindingKind;
import chanclock.analyzer.result.Frame;
import chanclock.analyzer.result.Goroutine;
import chanclock.analyzer.result.Insight;
import chanclock.analyzer.result.InsightKind;
import chanclock.analyzer.result.Location;
import chanclock.analyzer.result.Position;
import chanclock.analyzer.result.Proof;
import chanclock.analyzer.result.Report;
import chanclock.analyzer.result.Summary;
import chanclock.analyzer.result.Suppression;
import chanclock.analyzer.result.Suppressions;
import chanclock.analyzer.result.Wait;
import chanclock.trace.ToolException;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class JsonReportReaderTest {
  @TempDir Path folder;

  private Report read(String json) throws IOException {
    return JsonReportReader.read(
        Files.writeString(folder.resolve("r.json"), json), Path.of("/here"));
  }

  @Test
  void readsBackEveryField() throws IOException {
    Finding plain = sendOnClosed("a.go", 9);
    Wait wait = new Wait(plain.locations().get(0), plain.locations().get(1));
    Finding full =
        new Finding(
            FindingKind.DEADLOCK,
            Certainty.CONFIRMED,
            "\"é\" </script>",
            plain.locations(),
            1L << 40,
            "TestX/a",
            List.of("a note"),
            List.of(new Wait(wait.on(), wait.blocked())),
            List.of(wait),
            plain.witness(),
            Optional.of(new Proof(3, "s.json", "chanclock run --replay s.json .")));
    List<Frame> stack = List.of(frame("f", "a.go", 9), frame("io.Copy", "/go/io.go", 4));
    Position at = wait.blocked().position();
    Location stacked =
        new Location(at, "lock", "mu", new Goroutine(2, at, "", stack), stack, "a.mu");
    Suppression comment = new Suppression(Suppression.Source.COMMENT, "a.go:9", "why");
    Report report =
        new Report(
            folder.toString(),
            new Summary(1, 2, Long.MAX_VALUE, 4, 5, 6, true),
            List.of(full, plain.withLocations(List.of(stacked)).with(Cause.LOCK_ORDER)),
            List.of(
                new Insight(InsightKind.CONTENTION, 4, "They compete.", List.of(send("a.go", 9)))),
            List.of(wait),
            List.of("a warning"),
            true,
            Optional.of(new Exploration(7, true)),
            new Suppressions(
                List.of(new Suppressions.Hidden(leak("a.go", 9), List.of(comment))),
                List.of(new Suppression(Suppression.Source.EXCLUDE, "./old", ""))));
    StringWriter json = new StringWriter();

    JsonReport.write(report, new PrintWriter(json));

    assertThat(read(json.toString())).isEqualTo(report);
  }

  @Test
  void readsBackExploredTestsFailuresAndTimingHazards() throws IOException {
    Report report = Examples.explored(folder.toString());
    StringWriter json = new StringWriter();

    JsonReport.write(report, new PrintWriter(json));

    assertThat(read(json.toString())).isEqualTo(report);
    assertThat(json.toString().replaceAll("\\s", "").replace('"', '\''))
        .contains(
            "'kind':'failure'",
            "'kind':'timing'",
            "{'package':'a.test','tests':['TestA','TestB'],'runs':7,'clock':'virtual','orders':6}",
            "{'package':'b','tests':[],'runs':0}");
  }

  @Test
  void anOlderExplorationHasNoTests() throws IOException {
    String json = "{'version':1,'summary':{},'findings':[],'exploration':{'runs':3}}";

    assertThat(read(json.replace('\'', '"')).exploration()).contains(new Exploration(3, false));
  }

  @Test
  void anotherMachinesRootBecomesThisFolder() throws IOException {
    assertThat(read("{\"version\":1,\"root\":\"/no/such\",\"summary\":{},\"findings\":[]}").root())
        .isEqualTo("/here");
  }

  @Test
  void refusesWhatIsNoReport() {
    assertThatThrownBy(() -> read("{\"version\":1,\"baseline\":[]}"))
        .isInstanceOf(ToolException.class)
        .hasMessageContaining("r.json: not a chanclock JSON report: \"summary\" is missing");
    assertThatThrownBy(() -> read("{\"version\":1,\"summary\":{},\"findings\":[{}]}"))
        .hasMessageContaining("\"findings[0].locations\" is empty");
  }
}
