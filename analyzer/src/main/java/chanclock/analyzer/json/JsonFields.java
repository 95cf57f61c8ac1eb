package chanclock.analyzer.json;

import chanclock.trace.ToolException;
import chanclock.trace.UserText;
import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import com.google.gson.Strictness;
import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonToken;
import java.io.IOException;
import java.io.Reader;
import java.nio.charset.CharacterCodingException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * An object in a JSON file. An absent field reads as empty, zero or false, so that files from
 * before the field was added still open; a field of the wrong type is refused.
 */
public final class JsonFields {
  private final JsonObject object;
  private final String complaint;
  private final String path;

  private JsonFields(JsonObject object, String complaint, String path) {
    this.object = object;
    this.complaint = complaint;
    this.path = path;
  }

  /**
   * Reads a file whose "version" is from 1 to {@code newest}.
   *
   * @param what the kind of file, for messages: "baseline"
   */
  public static JsonFields read(Path file, String what, int newest) {
    return read(file, what, "version", newest);
  }

  /** Like {@link #read(Path, String, int)}, for a format whose version field has another name. */
  public static JsonFields read(Path file, String what, String versionField, int newest) {
    String complaint = file + ": not a chanclock " + what + ": ";
    if (!(parse(file, complaint) instanceof JsonObject object)) {
      throw new ToolException(complaint + "it holds no JSON object");
    }
    JsonFields json = new JsonFields(object, complaint, "").require(versionField);
    if (json.number(versionField) < 1) {
      throw json.refuse(versionField, "is not a version");
    }
    if (json.number(versionField) > newest) {
      throw new ToolException(
          "%s: this %s has version %s, and this chanclock reads up to %s; upgrade chanclock"
              .formatted(file, what, json.number(versionField), newest));
    }
    return json;
  }

  private static JsonElement parse(Path file, String complaint) {
    if (Files.isDirectory(file)) {
      throw new ToolException(complaint + "it is a folder");
    }
    try (Reader text = UserText.open(file)) {
      JsonReader reader = new JsonReader(text);
      reader.setStrictness(Strictness.STRICT);
      try {
        JsonElement json = JsonParser.parseReader(reader);
        if (reader.peek() != JsonToken.END_DOCUMENT) {
          throw new JsonParseException("a second value follows");
        }
        return json;
      } catch (JsonParseException | IOException e) {
        // Gson wraps whatever stops it.
        if (e.getCause() instanceof OutOfMemoryError lack) {
          throw lack;
        }
        if (Objects.requireNonNullElse(e.getCause(), e)
            instanceof CharacterCodingException coding) {
          throw coding;
        }
        String where = reader.toString().replaceFirst(".*?( at line \\d+).*", "$1");
        throw new ToolException(complaint + "the JSON is broken or cut short" + where, e);
      }
    } catch (IOException e) {
      throw ToolException.cannot("read", file, e);
    }
  }

  public boolean has(String name) {
    return object.has(name) && !object.get(name).isJsonNull();
  }

  public JsonFields require(String... names) {
    for (String name : names) {
      if (!has(name)) {
        throw refuse(name, "is missing");
      }
    }
    return this;
  }

  public ToolException refuse(String name, String problem) {
    return new ToolException(complaint + '"' + path + name + "\" " + problem);
  }

  public String text(String name) {
    return field(name, "a string", it -> is(it, JsonPrimitive::isString))
        .map(JsonElement::getAsString)
        .orElse("");
  }

  public long number(String name) {
    return field(name, "a whole number", JsonFields::isLong).map(JsonElement::getAsLong).orElse(0L);
  }

  public int smallNumber(String name) {
    long number = number(name);
    if (number != (int) number) {
      throw refuse(name, "is out of range");
    }
    return (int) number;
  }

  public boolean flag(String name) {
    return field(name, "true or false", it -> is(it, JsonPrimitive::isBoolean))
        .map(JsonElement::getAsBoolean)
        .orElse(false);
  }

  /** The value that has the field's text as its label. */
  public <T> T choice(String name, T[] values, Function<T, String> label) {
    String text = require(name).text(name);
    return Arrays.stream(values)
        .filter(value -> label.apply(value).equals(text))
        .findFirst()
        .orElseThrow(() -> refuse(name, "is " + text + ", which this chanclock does not know"));
  }

  public JsonFields object(String name) {
    JsonElement inner =
        field(name, "an object", JsonElement::isJsonObject).orElse(new JsonObject());
    return new JsonFields(inner.getAsJsonObject(), complaint, path + name + ".");
  }

  public <T> List<T> objects(String name, Function<JsonFields, T> convert) {
    List<JsonElement> elements = list(name, "a list of objects", JsonElement::isJsonObject);
    return IntStream.range(0, elements.size())
        .mapToObj(
            i ->
                new JsonFields(
                    elements.get(i).getAsJsonObject(), complaint, path + name + "[" + i + "]."))
        .map(convert)
        .toList();
  }

  public List<String> texts(String name) {
    return list(name, "a list of strings", it -> is(it, JsonPrimitive::isString)).stream()
        .map(JsonElement::getAsString)
        .toList();
  }

  public List<List<String>> textLists(String name) {
    return list(name, "a list of lists of strings", JsonFields::isTextList).stream()
        .map(it -> it.getAsJsonArray().asList().stream().map(JsonElement::getAsString).toList())
        .toList();
  }

  private static boolean isTextList(JsonElement json) {
    return json instanceof JsonArray all
        && all.asList().stream().allMatch(it -> is(it, JsonPrimitive::isString));
  }

  private List<JsonElement> list(String name, String type, Predicate<JsonElement> fits) {
    return field(
            name, type, it -> it instanceof JsonArray all && all.asList().stream().allMatch(fits))
        .map(it -> it.getAsJsonArray().asList())
        .orElse(List.of());
  }

  private Optional<JsonElement> field(String name, String type, Predicate<JsonElement> fits) {
    if (has(name) && !fits.test(object.get(name))) {
      throw refuse(name, "is not " + type);
    }
    return has(name) ? Optional.of(object.get(name)) : Optional.empty();
  }

  private static boolean isLong(JsonElement json) {
    return is(json, JsonPrimitive::isNumber)
        && json.getAsString().matches("-?\\d{1,19}")
        && json.getAsBigInteger().bitLength() < Long.SIZE;
  }

  private static boolean is(JsonElement json, Predicate<JsonPrimitive> type) {
    return json instanceof JsonPrimitive primitive && type.test(primitive);
  }
}
