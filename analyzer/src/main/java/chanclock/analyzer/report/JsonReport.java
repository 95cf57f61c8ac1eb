package chanclock.analyzer.report;

import chanclock.analyzer.result.Clue;
import chanclock.analyzer.result.Exploration;
import chanclock.analyzer.result.ExploredTests;
import chanclock.analyzer.result.Finding;
import chanclock.analyzer.result.Frame;
import chanclock.analyzer.result.Goroutine;
import chanclock.analyzer.result.Insight;
import chanclock.analyzer.result.Location;
import chanclock.analyzer.result.Position;
import chanclock.analyzer.result.Report;
import chanclock.analyzer.result.Step;
import chanclock.analyzer.result.Summary;
import chanclock.analyzer.result.Suppression;
import chanclock.analyzer.result.Suppressions;
import chanclock.analyzer.result.Wait;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.io.PrintWriter;
import java.util.List;
import java.util.function.Function;

/** The report for scripts. Fields may be added, never changed: see docs/formats.md. */
public final class JsonReport {
  static final int VERSION = 1;

  private JsonReport() {}

  public static void write(Report report, PrintWriter out) {
    print(report(report), out);
  }

  static void print(JsonElement json, PrintWriter out) {
    new GsonBuilder().setPrettyPrinting().disableHtmlEscaping().create().toJson(json, out);
    out.println();
  }

  static JsonObject report(Report report) {
    JsonObject json = new JsonObject();
    json.addProperty("version", VERSION);
    json.addProperty("root", report.root());
    json.add("summary", summary(report.summary()));
    json.add("findings", array(report.findings(), JsonReport::finding));
    SourceLines sources = new SourceLines(report.root());
    json.add("hazards", array(report.hazards(), it -> hazard(it, sources)));
    json.add("insights", array(report.insights(), JsonReport::insight));
    json.add("blocked", array(report.blocked(), wait -> pair(wait, "on")));
    json.add("warnings", array(report.warnings(), JsonPrimitive::new));
    json.addProperty("partial", report.partial());
    report.exploration().ifPresent(it -> json.add("exploration", exploration(it)));
    json.add("suppressed", array(report.suppressions().hidden(), JsonReport::hidden));
    json.add("unusedSuppressions", array(report.suppressions().unused(), JsonReport::suppression));
    json.add("status", StatusJson.of(report.status()));
    json.add("hazardClues", array(report.clues(), JsonReport::clue));
    return json;
  }

  private static JsonObject summary(Summary summary) {
    JsonObject json = new JsonObject();
    json.addProperty("goroutines", summary.goroutines());
    json.addProperty("events", summary.events());
    json.addProperty("ac", summary.ac());
    json.addProperty("mp", summary.mp());
    json.addProperty("asc", summary.asc());
    json.addProperty("sc", summary.sc());
    json.addProperty("dr", summary.dr());
    return json;
  }

  private static JsonObject finding(Finding finding) {
    JsonObject json = new JsonObject();
    json.addProperty("kind", finding.kind().label());
    json.addProperty("cause", finding.causeLabel());
    if (!finding.kind().isHazard()) {
      json.addProperty("certainty", finding.certainty().label());
    }
    json.addProperty("message", finding.message());
    json.add("headline", position(finding.headline()));
    json.add("locations", array(finding.locations(), JsonReport::location));
    json.addProperty("count", finding.count());
    json.addProperty("test", finding.test());
    json.add("notes", array(finding.notes(), JsonPrimitive::new));
    json.add("partners", array(finding.partners(), wait -> pair(wait, "partner")));
    json.add("waits", array(finding.waits(), wait -> pair(wait, "on")));
    json.add("witness", array(finding.witness(), JsonReport::step));
    if (finding.proof().isPresent()) {
      json.addProperty("run", finding.proof().get().run());
      json.addProperty("schedule", finding.proof().get().schedule());
      json.addProperty("replay", finding.proof().get().command());
    }
    return json;
  }

  private static JsonObject hazard(Finding hazard, SourceLines sources) {
    JsonObject json = finding(hazard);
    SuggestedTest.of(hazard, sources)
        .ifPresent(
            test -> {
              json.add("calls", array(test.calls(), JsonPrimitive::new));
              json.addProperty("suggestedTest", test.code());
              json.addProperty("prove", test.command());
            });
    return json;
  }

  private static JsonObject clue(Clue clue) {
    JsonObject json = new JsonObject();
    json.addProperty("kind", clue.kind().label());
    json.addProperty("fact", clue.fact());
    json.add("subjects", array(clue.subjects(), JsonPrimitive::new));
    json.add("guards", array(clue.guards(), JsonPrimitive::new));
    json.add("locations", array(clue.locations(), JsonReport::location));
    json.add("suppressedBy", array(clue.suppressedBy(), JsonReport::suppression));
    return json;
  }

  private static JsonObject hidden(Suppressions.Hidden hidden) {
    JsonObject json = finding(hidden.finding());
    json.add("suppressedBy", array(hidden.by(), JsonReport::suppression));
    return json;
  }

  private static JsonObject suppression(Suppression suppression) {
    JsonObject json = new JsonObject();
    json.addProperty("source", suppression.source().label());
    json.addProperty("name", suppression.name());
    json.addProperty("reason", suppression.reason());
    return json;
  }

  private static JsonObject exploration(Exploration exploration) {
    JsonObject json = new JsonObject();
    json.addProperty("runs", exploration.runs());
    json.addProperty("exhausted", exploration.exhausted());
    json.add("tests", array(exploration.tests(), JsonReport::exploredTests));
    return json;
  }

  private static JsonObject exploredTests(ExploredTests explored) {
    JsonObject json = new JsonObject();
    json.addProperty("package", explored.mainPackage());
    json.add("tests", array(explored.tests(), JsonPrimitive::new));
    json.addProperty("runs", explored.runs());
    explored.clock().ifPresent(clock -> json.addProperty("clock", clock.label()));
    explored.orders().ifPresent(orders -> json.addProperty("orders", orders));
    return json;
  }

  private static JsonObject insight(Insight insight) {
    JsonObject json = new JsonObject();
    json.addProperty("kind", insight.kind().label());
    json.addProperty("count", insight.count());
    json.addProperty("message", insight.message());
    json.add("locations", array(insight.locations(), JsonReport::location));
    return json;
  }

  private static JsonObject step(Step step) {
    JsonObject json = location(step.location());
    json.addProperty("action", step.action());
    json.addProperty("pc", step.pc());
    json.addProperty("selectCase", step.selectCase());
    json.addProperty("blocks", step.blocks());
    return json;
  }

  private static JsonObject pair(Wait wait, String otherName) {
    JsonObject json = new JsonObject();
    json.add("blocked", location(wait.blocked()));
    json.add(otherName, location(wait.on()));
    return json;
  }

  private static JsonObject location(Location location) {
    JsonObject json = position(location.position());
    json.addProperty("role", location.role());
    json.addProperty("operand", location.operand());
    json.addProperty("object", location.object());
    json.add("stack", array(location.stack(), JsonReport::frame));
    json.add("goroutine", goroutine(location.goroutine()));
    return json;
  }

  static JsonObject goroutine(Goroutine goroutine) {
    JsonObject json = new JsonObject();
    json.addProperty("id", goroutine.id());
    json.addProperty("test", goroutine.test());
    if (goroutine.startedAt().isKnown()) {
      json.add("startedAt", position(goroutine.startedAt()));
    }
    json.add("stack", array(goroutine.stack(), JsonReport::frame));
    return json;
  }

  private static JsonObject frame(Frame frame) {
    JsonObject json = new JsonObject();
    json.addProperty("function", frame.function());
    json.addProperty("file", frame.file());
    json.addProperty("line", frame.line());
    json.addProperty("own", frame.own());
    return json;
  }

  static JsonObject position(Position position) {
    JsonObject json = new JsonObject();
    json.addProperty("file", position.file());
    json.addProperty("line", position.line());
    json.addProperty("column", position.column());
    json.addProperty("source", position.source());
    json.addProperty("function", position.function());
    json.addProperty("package", position.packagePath());
    return json;
  }

  static <T> JsonArray array(List<T> values, Function<T, JsonElement> convert) {
    JsonArray array = new JsonArray();
    values.forEach(value -> array.add(convert.apply(value)));
    return array;
  }
}
