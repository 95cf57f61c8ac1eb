package chanclock.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Hazards from the report to the proof, and through suppressions and merges. */
class HazardsIT {
  private static final String SHARDS =
      "for i in 1 2; do chanclock test --shard $i/2 --output $i.json ./... || exit; done";

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          order_across_calls     | deadlock        | r := &registry{}; s := &subscription{owner: r}; r.subs = map[*subscription]bool{s: true}
          nested_rlock_no_writer | deadlock        | r := &routes{table: map[string]string{}}
          error_keeps_lock_test  | deadlock        | s := &shelf{}
          poll_close_one_caller  | close-of-closed | w := &tailer{make(chan struct{}), make(chan struct{})}; go w.follow()
          flag_then_send_in_turn | send-on-closed  | q := &queue{items: make(chan int, 4)}
          """)
  void theSuggestedTestTurnsTheHazardIntoAFinding(String name, String kind, String setUp) {
    Ran first = new Case("hazards/" + name).run(folder, "").exits(0);
    assertThat(first.hazards()).hasSize(1);
    JsonObject hazard = first.hazards().get(0);
    assertThat(hazard.has("certainty")).isFalse();
    Sandbox project = Sandbox.at(folder);
    Ran accepted =
        project.sh("chanclock merge --fail-on hazard --write-baseline known.json report.json");
    assertThat(accepted.exits(0).out()).contains("no findings and 1 suppressed (baseline 1)");

    // One case calls its tailer t, which in a test is taken.
    String test =
        hazard
            .get("suggestedTest")
            .getAsString()
            .replaceFirst("// Set up as in .*", setUp)
            .replace("t.Stop()", "w.Stop()");
    String imports = test.contains("sync.") ? "\"sync\"; \"testing\"" : "\"testing\"";
    project.write("proof_test.go", "package main\nimport (" + imports + ")\n" + test);
    String command = hazard.get("prove").getAsString();
    Ran proof = project.chanclock("test", command.replace("chanclock test", "-timeout 20s"));

    assertThat(proof.exits(1).briefly())
        .singleElement()
        .asString()
        .matches(kind + " (confirmed|happened) .*");
    assertThat(proof.hazards()).isEmpty();
  }

  @Test
  void aFindingReplacesItsHazardUnlessItStaysUnconfirmed() {
    Sandbox project = Sandbox.module(folder).withCase("guarded/lock_order_through_os");

    Ran predicted = project.chanclock("run", ".").exits(1);
    assertThat(predicted.findings()).hasSize(1);
    assertThat(predicted.hazards()).isEmpty();
    assertThat(project.sh("chanclock merge --write-baseline known.json report.json").out())
        .contains("no findings and 1 suppressed");

    Ran rerun = project.chanclock("run", "--confirm .").exits(0);
    assertThat(rerun.briefly()).singleElement().asString().startsWith("deadlock unconfirmed");
    assertThat(kinds(rerun)).containsExactly("lock-order");
  }

  @Test
  void halvesInTwoShardsMeetInTheMergeAndEveryOptionKnowsTheHazard() {
    Sandbox project = Sandbox.at(folder).unpack("hazards");
    assertThat(project.sh(SHARDS).exits(0).err()).doesNotContain("hazard");

    assertThat(merge(project, "--output - --output all.sarif").exits(0).out())
        .containsSubsequence(
            "store/store.go:17:2: lock-order (hazard):",
            "one path: (*Store).Compact",
            "called from TestCompact at b/b_test.go:11",
            "the other path: (*Store).Put",
            "called from TestPut at a/a_test.go:11",
            "// Set up as in TestCompact and TestPut.",
            "s.Compact() }()",
            "s.Put() }()",
            "chanclock test --explore -run '^TestCompactDuringPut$' ./b",
            "no findings and 1 hazard in");
    assertThat(project.read("all.sarif"))
        .containsPattern("\"ruleId\": \"lock-order\",\\s+\"level\": \"warning\"");
    merge(project, "--fail-on unconfirmed").exits(0);
    merge(project, "--fail-on hazard").exits(1);
    assertThat(merge(project, "--fail-on hazard --allow lock-order").exits(0).out())
        .contains("1 allowed");

    for (String option : List.of("--exclude ./store", "--write-baseline known.json")) {
      merge(project, option + " --output hidden.json").exits(0);
      assertThat(
              project
                  .sh("chanclock merge --fail-on hazard hidden.json 1.json 2.json")
                  .exits(0)
                  .out())
          .contains("no findings and 1 suppressed");
    }
    project.write("store/store.go", "// The lines move.\n\n" + project.read("store/store.go"));
    assertThat(
            project
                .sh("chanclock test --fail-on hazard --baseline known.json ./...")
                .exits(0)
                .err())
        .contains("no findings and 1 suppressed (baseline 1)");
  }

  @Test
  void aCommentOnOneHalfHoldsForAPairThatOnlyTheMergeFinds() {
    Sandbox project = Sandbox.at(folder).unpack("hazards");
    String comment = "//chanclock:ignore lock-order only at start-up";
    project.write("store/store.go", project.read("store/store.go").replace("// in Put", comment));
    project.sh(SHARDS).exits(0);

    assertThat(merge(project, "--fail-on hazard").exits(0).out())
        .contains("no findings and 1 suppressed (comment 1)")
        .doesNotContain("matches nothing");
  }

  @Test
  void goroutinesLeftRunningAreCountedUnlessAskedFor() {
    Sandbox project = Sandbox.module(folder).withCase("hazards/sweeper_outlives_close");
    String merge = "chanclock merge report.json ";

    assertThat(project.chanclock("run", "--output - .").exits(0).err())
        .contains("left-running (hazard): 3 goroutines outlive main; --left-running lists them")
        .doesNotContain("main.go");
    assertThat(project.sh(merge + "--left-running").exits(0).out())
        .contains("started at main.go:19", "chanclock explain left-running");
    assertThat(project.sh(merge + "--fail-on hazard").exits(1).out())
        .contains("started at main.go:19");
    project.sh(merge + "--fail-on hazard --write-baseline known.json").exits(0);
    assertThat(project.read("known.json")).contains("\"code\": \"go c.sweep()\"");

    String comment = "go c.sweep() //chanclock:ignore left-running it lives as long as the process";
    project.write("main.go", project.read("main.go").replace("go c.sweep()", comment));
    assertThat(project.sh("chanclock run --fail-on hazard .").exits(0).err())
        .contains("no findings and 1 suppressed (comment 1)");
  }

  private static Ran merge(Sandbox project, String options) {
    return project.sh("chanclock merge " + options + " 1.json 2.json");
  }

  private static List<String> kinds(Ran ran) {
    return ran.hazards().stream().map(it -> it.get("kind").getAsString()).toList();
  }
}
