package chanclock.analyzer.predict.oracle;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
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
    Product product = new Product(folder);
    for (int seed = 0, ran = 0; ran < PROGRAMS; seed++) {
      Program program = Generator.program(seed);
      Truth truth = new Truth(program);
      // Every third one is correct.
      if (truth.faults().isEmpty() != (ran % 3 == 2)) {
        continue;
      }
      ran++;
      for (JsonObject finding :
          Product.objects(product.run(program.source(), "--confirm"), "findings")) {
        List<Integer> lines =
            Product.objects(finding, "locations").stream()
                .map(location -> location.get("line").getAsInt())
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
}
