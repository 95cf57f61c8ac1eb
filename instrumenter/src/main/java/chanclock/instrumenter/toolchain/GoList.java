package chanclock.instrumenter.toolchain;

import com.google.gson.Gson;
import com.google.gson.Strictness;
import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonToken;
import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;

/** {@code go list}, with the flags of the build that the user asked for. */
public record GoList(GoTool go, List<String> buildFlags) {

  public GoList with(String flag) {
    List<String> flags = new ArrayList<>(buildFlags);
    flags.add(flag);
    return new GoList(go, flags);
  }

  /** Compiles the packages and all that they import, and lists dependencies first. */
  public List<GoPackage> packages(List<String> patterns, boolean withTests) {
    return packages(patterns, withTests, true);
  }

  /** Lists the packages, their tests and all that they import, and compiles nothing. */
  public List<GoPackage> importGraph(List<String> patterns) {
    return packages(patterns, true, false);
  }

  private List<GoPackage> packages(List<String> patterns, boolean withTests, boolean compiles) {
    List<String> arguments = new ArrayList<>(List.of("list"));
    arguments.addAll(buildFlags);
    arguments.addAll(List.of("-e", "-deps", "-export=" + compiles, "-test=" + withTests));
    arguments.add("-json=" + GoPackage.FIELDS);
    arguments.addAll(patterns);
    return list(arguments, GoPackage.class);
  }

  /** The main module, or the modules of the workspace. */
  public List<GoModule> mainModules() {
    List<String> arguments = new ArrayList<>(List.of("list"));
    arguments.addAll(buildFlags);
    arguments.addAll(List.of("-m", "-json"));
    return list(arguments, GoModule.class);
  }

  private <T> List<T> list(List<String> arguments, Class<T> type) {
    String json = GoTool.output(go.command(arguments));
    List<T> values = new ArrayList<>();
    if (json.isBlank()) {
      return values;
    }
    Gson gson = new Gson();
    try (JsonReader reader = new JsonReader(new StringReader(json))) {
      reader.setStrictness(Strictness.LENIENT); // One value after another, with no array around.
      while (reader.peek() != JsonToken.END_DOCUMENT) {
        values.add(gson.fromJson(reader, type));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return values;
  }
}
