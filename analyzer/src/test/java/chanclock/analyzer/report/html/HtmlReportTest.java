package chanclock.analyzer.report.html;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import chanclock.analyzer.Analyzer;
import chanclock.analyzer.merge.Reports;
import chanclock.analyzer.model.Trace;
import chanclock.analyzer.report.html.Card.Quote;
import chanclock.analyzer.result.Certainty;
import chanclock.analyzer.result.Finding;
import chanclock.analyzer.result.FindingKind;
import chanclock.analyzer.result.Goroutine;
import chanclock.analyzer.result.Location;
import chanclock.analyzer.result.Position;
import chanclock.analyzer.result.Report;
import chanclock.analyzer.view.Examples;
import chanclock.analyzer.view.RunView;
import chanclock.analyzer.view.Window;
import chanclock.analyzer.wording.Distinctions;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class HtmlReportTest {
  @Test
  void theUsersTextCannotEndTheDataAndComesBackWhole() {
    String page = Pages.of(Examples.awkward());
    String data = page.split("id=\"data\">", 2)[1].split("</script>", 2)[0];

    assertThat(data).doesNotContain("<", ">", "\u2028");
    assertThat(page.split("</script>")).hasSize(3);
    JsonObject json = JsonParser.parseString(data).getAsJsonObject();
    assertThat(
            json.getAsJsonArray("positions").get(0).getAsJsonObject().get("source").getAsString())
        .isEqualTo(Examples.AWKWARD);
  }

  @Test
  void theFailingOrderIsSketchedUnlessARunOfThePageShowedIt() {
    Trace possible = Examples.sendRacesClose(1);
    Trace happened = Examples.lockCycle();
    Report report =
        Reports.joinRuns(List.of(Analyzer.analyze(possible), Analyzer.analyze(happened)));

    assertThat(
            Page.of(report, List.of(Examples.view(possible), Examples.view(happened))).findings())
        .extracting(HtmlReportTest::parts)
        .containsExactly("observed", "observed failing");
    assertThat(Page.of(report, List.of()).findings())
        .extracting(HtmlReportTest::parts)
        .containsExactly("failing", "failing");
  }

  @Test
  void aConfirmedFindingKeepsTheRunThatPredictedIt() {
    Trace trace = Examples.sendRacesClose(1);
    Report report = Analyzer.analyze(trace);
    List<Location> fewer = report.findings().get(0).locations().subList(0, 1);
    Finding proven =
        new Finding(
            FindingKind.SEND_ON_CLOSED,
            Certainty.CONFIRMED,
            "",
            fewer,
            1,
            "",
            List.of(),
            List.of(),
            List.of(),
            List.of());

    assertThat(
            Page.of(report.withFindings(List.of(proven)), List.of(Examples.view(trace))).findings())
        .extracting(HtmlReportTest::parts)
        .containsExactly("observed failing");
  }

  @Test
  void aFindingFindsItsRunAfterItsPathsWereMadeAbsolute() {
    Trace trace = Examples.lockCycle();
    Report own = Analyzer.analyze(trace);
    Report otherModule =
        new Report("/other", own.summary(), List.of(), List.of(), List.of(), List.of(), false);

    Card card =
        Page.of(Reports.joinRuns(List.of(otherModule, own)), List.of(Examples.view(trace)))
            .findings()
            .get(0);

    assertThat(card.quotes().get(0).location().position().file()).isEqualTo("/project/main.go");
    assertThat(parts(card)).isEqualTo("observed");
  }

  @Test
  void manyLongRunsShareABudgetAndKeepTheirMaps() {
    Trace trace = Examples.sendRacesClose(1100);
    List<RunView> views = Collections.nCopies(100, Examples.view(trace));
    Report report = Analyzer.analyze(trace);

    List<Page.Run> runs = Page.of(report, views).runs();

    assertThat(runs.get(0).windows()).hasSize(2);
    assertThat(runs.get(99).windows()).isEmpty();
    assertThat(runs.get(99).map().flows()).isNotEmpty();
    assertThat(weight(runs.stream().flatMap(run -> run.windows().stream())))
        .isLessThanOrEqualTo(Page.MAX_WEIGHT);
    // What makes the budget one of a few MB. The scripts and styles do not grow with it.
    assertThat(Pages.of(report, views.subList(0, 1)).length() - Pages.of(List.of()).length())
        .isLessThan(13 * weight(views.get(0).windows().stream()));
  }

  @Test
  void neighbouringLinesComeOnlyFromAGoFileThatStillHasTheLine(@TempDir Path root)
      throws IOException {
    Files.writeString(root.resolve("a.go"), "one\r\n\ttwo\r\nthree\r\nfour\r\nfive\r\n");
    Files.copy(root.resolve("a.go"), root.resolve("a.txt"));
    Distinctions none = Distinctions.among(List.of());
    Sources sources = new Sources(root.toString());

    Quote quote = sources.quote(secondLine("a.go", "\ttwo"), none);

    assertThat(quote.above()).containsExactly("one");
    assertThat(quote.below()).containsExactly("three", "four");
    assertThat(
            List.of(
                secondLine("a.go", "edited"),
                secondLine("a.txt", "two"),
                secondLine("gone.go", "two"),
                secondLine("\0.go", "two")))
        .allMatch(location -> sources.quote(location, none).below().isEmpty());
  }

  private static int weight(Stream<Window> windows) {
    return windows.mapToInt(Window::weight).sum();
  }

  private static Location secondLine(String file, String source) {
    return new Location(
        new Position(file, 2, 1, source, "", ""),
        "send",
        "",
        new Goroutine(1, Position.UNKNOWN, ""));
  }

  private static String parts(Card card) {
    return ((card.observed() == null ? "" : "observed")
            + (card.failing() == null ? "" : " failing"))
        .strip();
  }

  @Test
  void aFailureAndATimingHazardHaveTheirReplayCommandsAndNoSuggestedTest() {
    Report report = chanclock.analyzer.result.Examples.explored("/src");
    Page page = Page.of(report, List.of());

    assertThat(Stream.concat(page.findings().stream(), page.hazards().stream()))
        .allMatch(card -> card.suggested() == null && card.headline().line() == 12)
        .extracting(Card::cause, Card::certainty, card -> card.proof().schedule())
        .containsExactly(
            tuple("failure", "confirmed", "s.json"), tuple("timing", "hazard", "s.json"));
    assertThat(Pages.of(report, List.of()))
        .contains(
            "20 runs in all, 2 tests on the virtual clock; covered all 6 orders of the traced operations of TestA, TestB; more is left to try");
  }
}
