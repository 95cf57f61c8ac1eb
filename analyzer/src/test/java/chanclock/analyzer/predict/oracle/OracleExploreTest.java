package chanclock.analyzer.predict.oracle;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The built product's --explore against the exhaustive interpreter, on generated programs. */
@Tag("sweep")
class OracleExploreTest {
  private static final int PROGRAMS = Integer.getInteger("chanclock.programs", 300);
  private static final int FIRST_SEED = Integer.getInteger("chanclock.seed", 0);
  private static final int RUNS = Integer.getInteger("chanclock.runs", 1000);
  private static final Path KEPT = Path.of("target", "oracle").toAbsolutePath();

  @TempDir Path folder;

  private int bugs;
  private int missed;
  private int falseEntries;
  private int claimed;
  private int falselyClaimed;
  private int runs;

  @Test
  void findsEveryBugAndNoOtherAndClaimsOnlyWhatItCovered()
      throws IOException, InterruptedException {
    List<Integer> failedSeeds = new ArrayList<>();
    int seed = FIRST_SEED;
    for (int ran = 0; ran < PROGRAMS; seed++) {
      Program program = Generator.program(seed);
      Outcomes outcomes = new Outcomes(program);
      if (!outcomes.corruptsLock()) {
        ran++;
        List<String> faults = check(program, outcomes);
        if (!faults.isEmpty()) {
          failedSeeds.add(seed);
          System.out.printf("seed %s: %s, in %s%n", seed, faults, keep(seed));
        }
      }
    }
    System.out.printf(
        "%s programs explored (%s skipped): %s bugs, %s found, %s false;"
            + " %s claimed complete, %s of them wrongly; %s runs%n",
        PROGRAMS,
        seed - FIRST_SEED - PROGRAMS,
        bugs,
        bugs - missed,
        falseEntries,
        claimed,
        falselyClaimed,
        runs);
    assertThat(failedSeeds).as("the seeds that failed").isEmpty();
    assertThat(claimed).as("programs whose orders were all covered").isPositive();
  }

  /**
   * Each needs one rule: more stuck than predicted, or a racing Add in some order or beside a bug.
   */
  @ParameterizedTest
  @ValueSource(ints = {95, 41, 57, 237})
  void findsTheBugsOfProgramsThatAreEasyToMiss(int seed) throws IOException, InterruptedException {
    Program program = Generator.program(seed);

    assertThat(check(program, new Outcomes(program))).isEmpty();
  }

  private List<String> check(Program program, Outcomes outcomes)
      throws IOException, InterruptedException {
    Files.deleteIfExists(folder.resolve(OutcomeLog.FILE));
    JsonObject report;
    try {
      report = new Product(folder).run(OutcomeLog.source(program), "--explore=" + RUNS);
    } catch (AssertionError noReport) {
      return List.of(noReport.getMessage());
    }
    Comparison comparison = new Comparison(program, report);
    JsonObject exploration = report.getAsJsonObject("exploration");
    bugs += comparison.bugs();
    missed += comparison.missed().size();
    falseEntries += comparison.falseEntries().size();
    runs += exploration.get("runs").getAsInt();

    List<String> faults = new ArrayList<>(comparison.missed());
    faults.addAll(comparison.falseEntries());
    if (exploration.get("exhausted").getAsBoolean()
        || Product.objects(exploration, "tests").stream().anyMatch(it -> it.has("orders"))) {
      Set<Set<Integer>> seen = OutcomeLog.read(folder);
      List<Set<Integer>> unseen = outcomes.all().stream().filter(it -> !seen.contains(it)).toList();
      claimed++;
      if (!unseen.isEmpty() || !comparison.missed().isEmpty()) {
        falselyClaimed++;
        faults.add("claimed complete");
        unseen.stream().limit(3).forEach(it -> faults.add("no run finished just the lines " + it));
      }
    }
    return faults;
  }

  private Path keep(int seed) throws IOException {
    Path kept = Files.createDirectories(KEPT.resolve("seed-" + seed));
    for (String name : List.of("go.mod", "main.go", "report.json", "log.txt", OutcomeLog.FILE)) {
      if (Files.exists(folder.resolve(name))) {
        Files.copy(folder.resolve(name), kept.resolve(name), StandardCopyOption.REPLACE_EXISTING);
      }
    }
    return kept;
  }
}
