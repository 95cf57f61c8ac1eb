package chanclock.analyzer.report;

import com.google.gson.Gson;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;

/** Builds SARIF's deeply nested objects in few lines. */
final class SarifJson {
  private static final Gson GSON = new Gson();

  private SarifJson() {}

  /** Takes a name, its value, the next name, and so on. */
  static JsonObject object(Object... namesAndValues) {
    JsonObject json = new JsonObject();
    for (int i = 0; i < namesAndValues.length; i += 2) {
      json.add((String) namesAndValues[i], tree(namesAndValues[i + 1]));
    }
    return json;
  }

  static JsonElement tree(Object value) {
    return value instanceof JsonElement json ? json : GSON.toJsonTree(value);
  }

  /** Keeps Go's {@code m{0}} from being a placeholder, and {@code fs[0](x)} from being a link. */
  static JsonObject message(String text) {
    return object("text", text.replace("{", "{{").replace("}", "}}").replace("](", "] ("));
  }
}
