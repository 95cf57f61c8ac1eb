package chanclock.analyzer.report;

import static chanclock.analyzer.result.Examples.at;
import static chanclock.analyzer.result.Examples.calledFrom;
import static chanclock.analyzer.result.Examples.finding;
import static chanclock.analyzer.result.Examples.frame;
import static chanclock.analyzer.result.Examples.inMain;
import static chanclock.analyzer.result.Examples.leak;
import static chanclock.analyzer.result.Examples.leakVia;
import static chanclock.analyzer.result.Examples.report;
import static chanclock.analyzer.result.Examples.send;
import static chanclock.analyzer.result.Examples.sendOnClosed;
import static org.assertj.core.api.Assertions.assertThat;

import chanclock.analyzer.result.Cause;
import chanclock.analyzer.result.Certainty;
import chanclock.analyzer.result.Examples;
import chanclock.analyzer.result.Finding;
import chanclock.analyzer.result.FindingKind;
import chanclock.analyzer.result.Goroutine;
import chanclock.analyzer.result.Location;
import chanclock.analyzer.result.Position;
import chanclock.analyzer.result.Report;
import com.google.gson.JsonElement;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SarifReportTest {
  private static final String FIRST = "results.0.locations.0.physicalLocation.";
  private JsonElement run;

  private void write(Report report) {
    StringWriter text = new StringWriter();
    new SarifReport("1.2.3").write(report, new PrintWriter(text));
    JsonElement log = JsonParser.parseString(text.toString());
    SarifRules.check(log, "log");
    run = log.getAsJsonObject().getAsJsonArray("runs").get(0);
  }

  private String value(String path) {
    JsonElement json = run;
    for (String step : path.split("\\.", -1)) {
      json =
          json.isJsonArray()
              ? json.getAsJsonArray().get(Integer.parseInt(step))
              : json.getAsJsonObject().get(step);
    }
    return json.isJsonPrimitive() ? json.getAsString() : json.toString();
  }

  private static Finding leakAt(Location location) {
    return finding(FindingKind.LEAK, Certainty.HAPPENED, "TestM/m{0}[1](2)", List.of(location));
  }

  @Test
  void noFindingsIsAnEmptyListOfResults() {
    write(report());

    assertThat(value("results")).isEqualTo("[]");
  }

  @Test
  void aFindingHasItsRuleItsPlacesAndAFlowForEachGoroutine() {
    write(report(sendOnClosed("pool/a.go", 9)));

    assertThat(value("results.0.ruleId"))
        .isEqualTo("send-on-closed")
        .isEqualTo(value("tool.driver.rules.0.id"));
    assertThat(value(FIRST + "artifactLocation.uri")).isEqualTo("pool/a.go");
    assertThat(value(FIRST + "region.startLine")).isEqualTo("9");
    assertThat(value("results.0.relatedLocations.0.message.text")).isEqualTo("close in main");
    assertThat(value("results.0.relatedLocations.1.physicalLocation.region.startLine"))
        .isEqualTo("5");
    assertThat(value("results.0.message.text")).contains("[close in main](1), [", "](2)");
    assertThat(value("results.0.partialFingerprints.primaryLocationLineHash")).matches("\\w+:1");
    String flows = "results.0.codeFlows.0.threadFlows.";
    assertThat(List.of("0.locations.0", "1.locations.0", "0.locations.1"))
        .extracting(step -> value(flows + step + ".executionOrder"))
        .containsExactly("1", "2", "3");
  }

  @Test
  void fingerprintsSurviveMovedLinesAndTellFindingsApart() {
    write(report(leak("a.go", 9)));
    String before = value("results.0.partialFingerprints");

    write(report("/elsewhere", leak("a.go", 40), leak("a.go", 50), sendOnClosed("a.go", 60)));

    assertThat(List.of(0, 1, 2))
        .extracting(i -> value("results." + i + ".partialFingerprints"))
        .startsWith(before)
        .doesNotHaveDuplicates();
  }

  @Test
  void pathsAreEscapedAndStartAtTheRepository(@TempDir Path folder) throws IOException {
    Files.createDirectory(folder.resolve(".git"));
    Position position = new Position("a #1:%.go", 3, 9, "\"é😀\";c <- 1", "f", "example");

    write(report(folder.resolve("my module").toString(), leakAt(inMain(position, "send"))));

    assertThat(value(FIRST + "region.startColumn")).isEqualTo("6");
    assertThat(value(FIRST + "artifactLocation.uri")).isEqualTo("my%20module/a%20%231%3A%25.go");
    assertThat(value("originalUriBaseIds.%SRCROOT%.uri")).isEqualTo(folder.toUri().toString());
  }

  @Test
  void aFindingInADependencyIsShownAtTheUsersLine() {
    Goroutine users = new Goroutine(2, at("a.go", 5, "go dep.Run()"), "");

    write(report(leakAt(new Location(at("/mod/dep@v1/a.go", 9, "c <- 1"), "send", "c", users))));

    assertThat(value(FIRST + "artifactLocation.uri")).isEqualTo("a.go");
    assertThat(value("results.0.relatedLocations.0.physicalLocation.artifactLocation.uri"))
        .isEqualTo("file:///mod/dep%40v1/a.go");
  }

  @Test
  void theHeadlineLeadsAndTheStackAndTheCauseFollow() {
    Location send = calledFrom(send("/dep/a.go", 9), frame("Load", "b.go", 4));

    write(report(leakAt(send).with(Cause.ABANDONED_SENDER)));

    assertThat(value(FIRST + "artifactLocation.uri")).isEqualTo("b.go");
    assertThat(value(FIRST + "region")).isEqualTo("{\"startLine\":4}");
    assertThat(value("results.0.stacks.0.frames.1.location.message.text"))
        .isEqualTo("example.Load");
    assertThat(value("results.0.properties.cause")).isEqualTo("abandoned-sender");
    assertThat(value("results.0.message.text")).contains("Usual fix: give the channel a buffer");
  }

  @Test
  void theFirstFingerprintIgnoresCallersAndTheSecondDoesNot() {
    String prints = "results.0.partialFingerprints.chanclock/";
    write(report(leak("a.go", 9)));
    String withoutStacks = value(prints + "v1");
    write(report(leakVia(frame("Load", "b.go", 4))));
    String ofLoad = value(prints + "v2");

    write(report(leakVia(frame("Save", "b.go", 4))));

    assertThat(value(prints + "v1")).isEqualTo(withoutStacks);
    assertThat(value(prints + "v2")).isNotEqualTo(ofLoad);
  }

  @Test
  void aFailureIsAnErrorAndATimingHazardAWarningAndBothCanBeReplayed() {
    write(Examples.explored("/src"));

    assertThat(List.of("results.0.", "results.1."))
        .allSatisfy(
            it -> {
              assertThat(value(it + "locations.0.physicalLocation.region.startLine"))
                  .isEqualTo("12");
              assertThat(value(it + "message.text"))
                  .endsWith("Replay: chanclock test --replay s.json");
              assertThat(value(it + "codeFlows.0.threadFlows.0.id")).isEqualTo("goroutine 2");
            })
        .extracting(it -> value(it + "ruleId") + " " + value(it + "level"))
        .containsExactly("failure error", "timing warning");
  }
}
