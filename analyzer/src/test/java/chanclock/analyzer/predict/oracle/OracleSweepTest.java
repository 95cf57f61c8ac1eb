package chanclock.analyzer.predict.oracle;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Puts generated programs through the built product, and judges its reports by their truth. */
@Tag("sweep")
class OracleSweepTest {
  private static final int PROGRAMS = Integer.getInteger("chanclock.programs", 30);

  @TempDir Path folder;

  @Test
  void theProductReportsOnlyTrueBugsAndConfirmsItsPredictions()
      throws IOException, InterruptedException {
    Map<String, Integer> byCertainty = new TreeMap<>();
    Files.writeString(folder.resolve("go.mod"), "module generated\n\ngo 1.25\n");
    for (int seed = 0, ran = 0; ran < PROGRAMS; seed++) {
      Program program = Generator.program(seed);
      Truth truth = new Truth(program);
      // Every third one is correct.
      if (truth.faults().isEmpty() != (ran % 3 == 2)) {
        continue;
      }
      ran++;
      for (JsonElement element : run(program)) {
        JsonObject finding = element.getAsJsonObject();
        List<Integer> lines =
            finding.getAsJsonArray("locations").asList().stream()
                .map(location -> location.getAsJsonObject().get("line").getAsInt())
                .toList();
        assertThat(truth.allows(truth.claims(finding.get("kind").getAsString(), lines)))
            .as("seed %s: %s%n%s", seed, finding, program.numberedSource())
            .isTrue();
        byCertainty.merge(finding.get("certainty").getAsString(), 1, Integer::sum);
      }
    }
    System.out.printf("%s programs through the product: %s%n", PROGRAMS, byCertainty);
    assertThat(byCertainty.getOrDefault("confirmed", 0))
        .isGreaterThan(3 * byCertainty.getOrDefault("unconfirmed", 0));
  }

  private JsonArray run(Program program) throws IOException, InterruptedException {
    Files.writeString(folder.resolve("main.go"), program.source());
    Path report = folder.resolve("report.json");
    Path log = folder.resolve("log.txt");
    Files.deleteIfExists(report);
    String product = Path.of(System.getProperty("chanclock.root"), "bin", "chanclock").toString();
    Process process =
        new ProcessBuilder(
                product, "run", "--confirm", "--format", "json", "--output", report.toString(), ".")
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    try {
      assertThat(process.waitFor(5, TimeUnit.MINUTES)).as("the product ends").isTrue();
    } finally {
      process.destroyForcibly();
    }
    assertThat(report).as("%s", Files.readString(log)).exists();
    return JsonParser.parseString(Files.readString(report))
        .getAsJsonObject()
        .getAsJsonArray("findings");
  }
}
