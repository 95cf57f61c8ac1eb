package chanclock.analyzer.predict.oracle;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** The built chanclock. All programs take turns in one module, so the tracer stays compiled. */
record Product(Path folder) {
  /** Runs the source as main.go, and returns the JSON report. */
  JsonObject run(String source, String option) throws IOException, InterruptedException {
    Files.writeString(folder.resolve("go.mod"), "module generated\n\ngo 1.25\n");
    Files.writeString(folder.resolve("main.go"), source);
    Path report = folder.resolve("report.json");
    Path log = folder.resolve("log.txt");
    Files.deleteIfExists(report);
    String launcher = Path.of(System.getProperty("chanclock.root"), "bin", "chanclock").toString();
    Process process =
        new ProcessBuilder(launcher, "run", option, "--output", report.toString(), "-trimpath", ".")
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    try {
      assertThat(process.waitFor(5, TimeUnit.MINUTES)).as("the product ends").isTrue();
    } finally {
      process.descendants().forEach(ProcessHandle::destroyForcibly);
      process.destroyForcibly();
    }
    assertThat(report).as("%s", Files.readString(log)).exists();
    return JsonParser.parseString(Files.readString(report)).getAsJsonObject();
  }

  /** The objects of an array in a report, or none if the field is absent. */
  static List<JsonObject> objects(JsonObject parent, String field) {
    return parent.has(field)
        ? parent.getAsJsonArray(field).asList().stream().map(JsonElement::getAsJsonObject).toList()
        : List.of();
  }
}
