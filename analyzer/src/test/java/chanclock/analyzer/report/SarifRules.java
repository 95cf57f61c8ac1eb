package chanclock.analyzer.report;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.net.URI;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** What SARIF 2.1.0 demands of the objects that chanclock writes. */
final class SarifRules {
  /**
   * Each object's properties, as NAME or NAME:TYPE. A star marks what the specification or code
   * scanning requires, and brackets mark an array.
   */
  private static final String SHAPES =
      """
      log *version $schema *runs:[run
      run *tool:tool *results:[result columnKind originalUriBaseIds:bases invocations:[invocation properties:bag
      tool *driver:driver
      driver *name version *rules:[rule
      rule *id *shortDescription:message *fullDescription:message *help:message defaultConfiguration:configuration properties:bag
      configuration level
      bases %SRCROOT%:artifact
      invocation *executionSuccessful:boolean toolExecutionNotifications:[notification
      notification *message:message level
      result *ruleId level *message:message *locations:[location relatedLocations:[location codeFlows:[codeFlow stacks:[stack *partialFingerprints:bag occurrenceCount:count properties:bag
      message *text markdown
      location id:index message:message physicalLocation:physical logicalLocations:[logical
      logical name fullyQualifiedName kind
      physical *artifactLocation:artifact *region:region
      artifact *uri uriBaseId
      region *startLine:count startColumn:count snippet:snippet
      snippet text
      stack message:message *frames:[frame
      frame location:location
      codeFlow *threadFlows:[threadFlow
      threadFlow id *locations:[step
      step executionOrder:index location:location
      """;

  private SarifRules() {}

  static void check(JsonElement json, String type) {
    switch (type) {
      case "string" -> assertThat(json.getAsJsonPrimitive().isString()).isTrue();
      case "boolean" -> assertThat(json.getAsJsonPrimitive().isBoolean()).isTrue();
      case "index" -> assertThat(json.toString()).matches("\\d+");
      case "count" -> assertThat(json.toString()).matches("[1-9]\\d*");
      case "bag" -> assertThat(json.isJsonObject()).isTrue();
      default -> {
        if (type.startsWith("[")) {
          assertThat(json.getAsJsonArray().asList()).doesNotHaveDuplicates();
          json.getAsJsonArray().forEach(element -> check(element, type.substring(1)));
        } else {
          checkProperties(json.getAsJsonObject(), type);
          checkValues(json.getAsJsonObject(), type);
        }
      }
    }
  }

  private static void checkProperties(JsonObject json, String type) {
    String shape = SHAPES.lines().filter(it -> it.startsWith(type + " ")).findFirst().orElseThrow();
    Map<String, String> types = new HashMap<>();
    for (String property : shape.substring(type.length() + 1).split(" ", -1)) {
      String[] parts = (property.replace("*", "") + ":string").split(":", -1);
      types.put(parts[0], parts[1]);
      assertThat(json.has(parts[0]) || !property.startsWith("*")).as(type + property).isTrue();
    }
    assertThat(types.keySet()).containsAll(json.keySet());
    json.asMap().forEach((name, value) -> check(value, types.get(name)));
  }

  private static void checkValues(JsonObject json, String type) {
    if (json.has("level")) {
      assertThat(json.get("level").getAsString()).isIn(List.of("none", "note", "warning", "error"));
    }
    switch (type) {
      case "log" -> assertThat(json.get("version").getAsString()).isEqualTo("2.1.0");
      case "message" ->
          assertThat(
                  json.get("text")
                      .getAsString()
                      .replaceAll("\\{\\{|}}|(?<=See also: .{0,2000})]\\(\\d+\\)", ""))
              .isNotEmpty()
              .doesNotContain("{", "}", "](");
      case "artifact" ->
          assertThat(URI.create(json.get("uri").getAsString()).isAbsolute())
              .isNotEqualTo(json.has("uriBaseId"));
      case "codeFlow" -> assertThat(json.getAsJsonArray("threadFlows")).isNotEmpty();
      case "threadFlow" -> assertThat(json.getAsJsonArray("locations")).isNotEmpty();
      default -> {}
    }
  }
}
