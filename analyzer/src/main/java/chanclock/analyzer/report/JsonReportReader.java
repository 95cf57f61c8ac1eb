package chanclock.analyzer.report;

import chanclock.analyzer.json.JsonFields;
import chanclock.analyzer.result.Cause;
import chanclock.analyzer.result.Certainty;
import chanclock.analyzer.result.Clue;
import chanclock.analyzer.result.Exploration;
import chanclock.analyzer.result.ExploredTests;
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
import chanclock.analyzer.result.RunStatus;
import chanclock.analyzer.result.SchedulerClock;
import chanclock.analyzer.result.Step;
import chanclock.analyzer.result.Summary;
import chanclock.analyzer.result.Suppression;
import chanclock.analyzer.result.Suppressions;
import chanclock.analyzer.result.Wait;
import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;

/** Reads what {@link JsonReport} wrote. */
public final class JsonReportReader {
  private JsonReportReader() {}

  /**
   * Reads one report.
   *
   * @param here stands in for the report's root if that folder is on another machine
   */
  public static Report read(Path file, Path here) {
    JsonFields json =
        JsonFields.read(file, "JSON report", JsonReport.VERSION).require("summary", "findings");
    String root = json.text("root");
    return new Report(
        root.isEmpty() || new File(root).isDirectory() ? root : here.toString(),
        summary(json.object("summary")),
        json.objects("findings", JsonReportReader::finding),
        json.objects("insights", JsonReportReader::insight),
        json.objects("blocked", it -> pair(it, "on")),
        json.texts("warnings"),
        json.flag("partial"),
        json.has("exploration")
            ? Optional.of(exploration(json.object("exploration")))
            : Optional.empty(),
        new Suppressions(
            json.objects("suppressed", JsonReportReader::hidden),
            json.objects("unusedSuppressions", JsonReportReader::suppression)),
        json.objects("hazards", JsonReportReader::finding),
        json.objects("hazardClues", JsonReportReader::clue),
        json.has("status") ? StatusJson.read(json.object("status")) : RunStatus.COMPLETE);
  }

  private static Summary summary(JsonFields json) {
    return new Summary(
        json.number("goroutines"),
        json.number("events"),
        json.number("ac"),
        json.number("mp"),
        json.number("asc"),
        json.number("sc"),
        json.flag("dr"));
  }

  private static List<Location> locations(JsonFields json) {
    List<Location> locations = json.objects("locations", JsonReportReader::location);
    if (locations.isEmpty()) {
      throw json.refuse("locations", "is empty");
    }
    return locations;
  }

  private static Clue clue(JsonFields json) {
    return new Clue(
        json.choice("kind", FindingKind.values(), FindingKind::label),
        json.text("fact"),
        json.texts("subjects"),
        json.texts("guards"),
        locations(json),
        json.objects("suppressedBy", JsonReportReader::suppression));
  }

  private static Finding finding(JsonFields json) {
    List<Location> locations = locations(json);
    FindingKind kind = json.choice("kind", FindingKind.values(), FindingKind::label);
    return new Finding(
        kind,
        kind.isHazard()
            ? Certainty.POSSIBLE
            : json.choice("certainty", Certainty.values(), Certainty::label),
        json.text("message"),
        locations,
        json.has("count") ? json.number("count") : 1,
        json.text("test"),
        json.texts("notes"),
        json.objects("partners", it -> pair(it, "partner")),
        json.objects("waits", it -> pair(it, "on")),
        json.objects("witness", JsonReportReader::step),
        json.has("replay") ? Optional.of(proof(json)) : Optional.empty(),
        kind.isHazard() ? Cause.UNSPECIFIED : Cause.ofLabel(json.text("cause")));
  }

  private static Proof proof(JsonFields json) {
    return new Proof(json.smallNumber("run"), json.text("schedule"), json.text("replay"));
  }

  private static Suppressions.Hidden hidden(JsonFields json) {
    List<Suppression> by = json.objects("suppressedBy", JsonReportReader::suppression);
    if (by.isEmpty()) {
      throw json.refuse("suppressedBy", "is empty");
    }
    return new Suppressions.Hidden(finding(json), by);
  }

  private static Suppression suppression(JsonFields json) {
    return new Suppression(
        json.choice("source", Suppression.Source.values(), Suppression.Source::label),
        json.text("name"),
        json.text("reason"));
  }

  private static Exploration exploration(JsonFields json) {
    return new Exploration(
        json.smallNumber("runs"),
        json.flag("exhausted"),
        json.objects("tests", JsonReportReader::exploredTests));
  }

  private static ExploredTests exploredTests(JsonFields json) {
    return new ExploredTests(
        json.text("package"),
        json.texts("tests"),
        json.smallNumber("runs"),
        json.has("clock")
            ? Optional.of(json.choice("clock", SchedulerClock.values(), SchedulerClock::label))
            : Optional.empty(),
        json.has("orders") ? OptionalInt.of(json.smallNumber("orders")) : OptionalInt.empty());
  }

  private static Insight insight(JsonFields json) {
    return new Insight(
        json.choice("kind", InsightKind.values(), InsightKind::label),
        json.number("count"),
        json.text("message"),
        json.objects("locations", JsonReportReader::location));
  }

  private static Step step(JsonFields json) {
    return new Step(
        location(json),
        json.text("action"),
        json.number("pc"),
        json.smallNumber("selectCase"),
        json.flag("blocks"));
  }

  private static Wait pair(JsonFields json, String otherName) {
    return new Wait(location(json.object("blocked")), location(json.object(otherName)));
  }

  private static Location location(JsonFields json) {
    JsonFields goroutine = json.object("goroutine");
    return new Location(
        position(json),
        json.text("role"),
        json.text("operand"),
        new Goroutine(
            goroutine.smallNumber("id"),
            position(goroutine.object("startedAt")),
            goroutine.text("test"),
            goroutine.objects("stack", JsonReportReader::frame)),
        json.objects("stack", JsonReportReader::frame),
        json.text("object"));
  }

  private static Frame frame(JsonFields json) {
    return new Frame(
        json.text("function"), json.text("file"), json.smallNumber("line"), json.flag("own"));
  }

  private static Position position(JsonFields json) {
    return new Position(
        json.text("file"),
        json.smallNumber("line"),
        json.smallNumber("column"),
        json.text("source"),
        json.text("function"),
        json.text("package"));
  }
}
