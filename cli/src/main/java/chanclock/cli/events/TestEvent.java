package chanclock.cli.events;

import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import java.util.List;

/**
 * One line of {@code go test -json}.
 *
 * @param line as go printed it, so that an event which is not changed stays the same bytes
 * @param fields empty if the line is no event
 */
record TestEvent(String line, JsonObject fields) {
  static TestEvent parse(String line) {
    try {
      return new TestEvent(
          line,
          JsonParser.parseString(line) instanceof JsonObject fields ? fields : new JsonObject());
    } catch (JsonParseException notAnEvent) {
      return new TestEvent(line, new JsonObject());
    }
  }

  String action() {
    return text("Action");
  }

  String packagePath() {
    return text("Package");
  }

  String test() {
    return text("Test");
  }

  String output() {
    return text("Output");
  }

  /** Whether it ends a test or a package. */
  boolean isEnd() {
    return action().equals("pass") || action().equals("fail") || action().equals("skip");
  }

  boolean endsPackage() {
    return isEnd() && test().isEmpty();
  }

  /** Whether it says that something has passed or failed, which a finding could contradict. */
  boolean isVerdict() {
    return isEnd() || isResultLine() || output().equals("PASS\n") || output().startsWith("ok  \t");
  }

  /** Whether it is the "--- PASS: TestA (0.01s)" of its test, or the like. */
  boolean isResultLine() {
    String text = output().stripLeading();
    return text.startsWith("--- ") && text.startsWith(": " + test() + " (", "--- PASS".length());
  }

  TestEvent with(String name, String value) {
    JsonObject changed = fields.deepCopy();
    changed.addProperty(name, value);
    return new TestEvent(changed.toString(), changed);
  }

  /** A new event of the same package and time. */
  TestEvent sibling(String action, String test) {
    JsonObject made = new JsonObject();
    if (fields.has("Time")) {
      made.add("Time", fields.get("Time"));
    }
    made.addProperty("Action", action);
    made.addProperty("Package", packagePath());
    if (!test.isEmpty()) {
      made.addProperty("Test", test);
    }
    return new TestEvent(made.toString(), made);
  }

  /** The output events of a text, one for each line. */
  List<TestEvent> printing(String text, String test) {
    TestEvent blank = sibling("output", test);
    return text.lines().map(each -> blank.with("Output", each + "\n")).toList();
  }

  private String text(String name) {
    return fields.get(name) instanceof JsonPrimitive value ? value.getAsString() : "";
  }
}
