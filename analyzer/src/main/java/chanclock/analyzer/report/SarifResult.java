package chanclock.analyzer.report;

import static chanclock.analyzer.report.SarifJson.message;
import static chanclock.analyzer.report.SarifJson.object;
import static chanclock.analyzer.report.SarifJson.tree;

import chanclock.analyzer.merge.Occurrence;
import chanclock.analyzer.result.Cause;
import chanclock.analyzer.result.Finding;
import chanclock.analyzer.result.Frame;
import chanclock.analyzer.result.Goroutine;
import chanclock.analyzer.result.Location;
import chanclock.analyzer.result.Position;
import chanclock.analyzer.result.Step;
import chanclock.analyzer.result.Wait;
import com.google.gson.JsonObject;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Turns one finding or hazard into a SARIF result. */
record SarifResult(SarifLocations locations, SourceLines sources) {
  private record Mark(Position position, String text) {}

  JsonObject of(Finding finding, JsonObject fingerprints) {
    List<Mark> marks = marks(finding);
    Position headline = finding.headline();
    Mark leading =
        marks.stream()
            .filter(mark -> mark.position().equals(headline))
            .findFirst()
            .orElse(new Mark(headline, "this call leads there"));
    // An alert can only be shown on a line of the repository, so prefer one to a dependency's.
    Mark primary =
        Stream.concat(Stream.of(leading), marks.stream())
            .filter(mark -> locations.isInRepository(mark.position()))
            .findFirst()
            .orElse(leading);
    JsonObject result = object("ruleId", finding.kind().label());
    result.addProperty("level", level(finding));
    List<Mark> related =
        marks.stream().filter(mark -> mark.position().isKnown() && !mark.equals(primary)).toList();
    result.add("message", withLinks(message(text(finding)), related));
    result.add("locations", tree(List.of(locations.of(primary.position(), primary.text()))));
    result.add("relatedLocations", tree(numbered(related)));
    if (!finding.witness().isEmpty()) {
      result.add("codeFlows", tree(List.of(object("threadFlows", threadFlows(finding.witness())))));
    }
    List<JsonObject> stacks = stacks(finding);
    if (!stacks.isEmpty()) {
      result.add("stacks", tree(stacks));
    }
    result.add("partialFingerprints", fingerprints);
    result.addProperty(
        "occurrenceCount", Math.max(1, Math.min(finding.count(), Integer.MAX_VALUE)));
    JsonObject properties = object("certainty", finding.certaintyLabel());
    properties.addProperty("test", finding.test());
    properties.addProperty("cause", finding.causeLabel());
    result.add("properties", properties);
    return result;
  }

  private static String level(Finding finding) {
    if (finding.kind().isHazard()) {
      return "warning";
    }
    return switch (finding.certainty()) {
      case HAPPENED, CONFIRMED -> "error";
      case POSSIBLE -> "warning";
      case UNCONFIRMED -> "note";
    };
  }

  private String text(Finding finding) {
    List<String> sentences = new ArrayList<>(List.of(finding.message()));
    sentences.add(
        finding.kind().isHazard()
            ? "This is a hazard."
            : "Certainty: " + finding.certainty().label() + ".");
    SuggestedTest.of(finding, sources).ifPresent(test -> sentences.add(test.condition()));
    if (!finding.test().isEmpty()) {
      sentences.add("Test: " + finding.test() + ".");
    }
    sentences.addAll(finding.notes());
    if (finding.cause() != Cause.UNSPECIFIED) {
      sentences.add("Cause: " + finding.causeLabel() + ".");
      sentences.add("Usual fix: " + Explanation.of(finding).fix());
    }
    finding.proof().ifPresent(proof -> sentences.add("Replay: " + proof.command()));
    return String.join(" ", sentences);
  }

  /** The operations, what they wait for, and where their goroutines were started. */
  private static List<Mark> marks(Finding finding) {
    return Stream.concat(
            operations(finding).stream().map(it -> new Mark(it.position(), describe(it))),
            finding.locations().stream()
                .map(Location::goroutine)
                .map(it -> new Mark(it.startedAt(), it.name() + " is started here")))
        .distinct()
        .toList();
  }

  private static List<Location> operations(Finding finding) {
    return Stream.of(
            finding.locations().stream(),
            finding.waits().stream().map(Wait::on),
            Occurrence.cycle(finding).stream())
        .flatMap(it -> it)
        .toList();
  }

  private static String describe(Location at) {
    String object = at.object().isEmpty() ? "" : " [" + at.object() + "]";
    return at.role() + object + " in " + at.goroutine().name();
  }

  private List<JsonObject> numbered(List<Mark> marks) {
    List<JsonObject> related = new ArrayList<>();
    for (Mark mark : marks) {
      JsonObject location = locations.of(mark.position(), mark.text());
      location.addProperty("id", related.size() + 1);
      related.add(location);
    }
    return related;
  }

  /** GitHub shows a related location only if the message links to it. */
  private static JsonObject withLinks(JsonObject message, List<Mark> related) {
    StringBuilder text = new StringBuilder(message.get("text").getAsString());
    for (int i = 0; i < related.size(); i++) {
      String label = message(related.get(i).text()).get("text").getAsString();
      text.append(i == 0 ? " See also: [" : ", [")
          .append(label.replaceAll("[\\[\\]\\\\]", "\\\\$0"))
          .append("](" + (i + 1) + ")");
    }
    return object("text", text + (related.isEmpty() ? "" : "."));
  }

  /** The stack of each operation, and of each goroutine's start. SARIF forbids duplicates. */
  private List<JsonObject> stacks(Finding finding) {
    List<JsonObject> stacks = new ArrayList<>();
    for (Location at : operations(finding)) {
      Goroutine goroutine = at.goroutine();
      if (!at.stack().isEmpty() && !at.typedRole().isSelectCase()) {
        stacks.add(stack(describe(at), at.stack()));
      }
      if (!goroutine.stack().isEmpty()) {
        stacks.add(stack("start of " + goroutine.name(), goroutine.stack()));
      }
    }
    return stacks.stream().distinct().toList();
  }

  private JsonObject stack(String text, List<Frame> stack) {
    List<JsonObject> frames =
        stack.stream()
            .map(it -> object("location", locations.of(it.position(), it.shortName())))
            .toList();
    return object("message", message(text), "frames", frames);
  }

  /** One flow for each goroutine; executionOrder interleaves them. */
  private List<JsonObject> threadFlows(List<Step> witness) {
    Map<String, List<JsonObject>> byGoroutine = new LinkedHashMap<>();
    for (int i = 0; i < witness.size(); i++) {
      Location at = witness.get(i).location();
      String name = at.goroutine().name();
      JsonObject location = locations.of(at.position(), name + " " + witness.get(i).action());
      byGoroutine
          .computeIfAbsent(name, unused -> new ArrayList<>())
          .add(object("executionOrder", i + 1, "location", location));
    }
    return byGoroutine.entrySet().stream()
        .map(flow -> object("id", flow.getKey(), "locations", flow.getValue()))
        .toList();
  }
}
