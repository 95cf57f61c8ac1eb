package chanclock.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import java.nio.file.Path;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Steered re-runs prove what is there, and nothing else. */
class ExploreIT {
  @TempDir Path folder;

  static Stream<Case> cases() {
    return Case.in("bugs", "hidden", "clean", "guarded");
  }

  @ParameterizedTest
  @MethodSource("cases")
  void provesTheMarkedBugsAndNoOthers(Case program) {
    Ran ran =
        program.run(folder, program.name().startsWith("hidden/") ? "--explore" : "--explore=30");

    program.judge(ran, Set.of("happened", "confirmed"));
  }

  @Test
  void aPredictionThatNoRunConfirmsDoesNotFail() {
    Sandbox project = Sandbox.module(folder).withCase("guarded/order_through_os");

    assertThat(project.chanclock("run", "--confirm .").exits(0).briefly())
        .containsExactly("send-on-closed unconfirmed main.go:13");
  }

  @Test
  void replayShowsTheBugUntilItIsFixed() {
    Sandbox project = Sandbox.module(folder).withCase("hidden/poll_then_close");
    Ran explored = project.chanclock("run", "--explore .").exits(1);
    assertThat(explored.out()).isEqualTo("monitor ended\n");
    String replay = explored.findings().get(0).get("replay").getAsString();

    project.write("main.go", "// The lines move.\n\n" + project.read("main.go"));
    assertThat(project.sh(replay).exits(1).err())
        .contains("panic: close of closed channel", "main.go:37:2: close-of-closed (confirmed)");

    project.withCase("clean/poll_then_close_fixed");
    assertThat(project.sh(replay).exits(0).err()).contains("close-of-closed was not reproduced");

    project.withCase("clean/timer_callback").sh(replay).refuses("no longer fits the source");
  }

  @Test
  void aFailureOfTheFirstRunIsAFindingOnlyIfAnotherOrderPasses() {
    Sandbox project = Sandbox.module(folder).withCase("hidden/lost_update");
    String source = project.read("main.go").replace("import \"sync\"", "import (\"os\"; \"sync\")");

    project.write("main.go", source.replace("!= 20", "!= 20 || os.Mkdir(\"ran\", 0o777) == nil"));
    assertThat(project.chanclock("run", "--explore .").exits(1).briefly())
        .containsExactly("failure confirmed main.go:22");

    project.write("main.go", source.replace("!= 20", "!= 20 || os.Args != nil"));
    Ran always = project.chanclock("run", "--explore .").exits(1);
    assertThat(always.findings()).isEmpty();
    assertThat(always.warnings()).isEmpty();
  }

  /** A bubble fires simultaneous timers in a random order. */
  @Test
  void aScheduleRepeatsInABubble() {
    Path source = Sandbox.resource("cases/hidden/lost_update_in_bubble_test.go");
    Sandbox project = Sandbox.module(folder).write("count_test.go", Sandbox.read(source));
    Ran explored = project.chanclock("test", "--explore .").exits(1);

    String replay = explored.findings().get(0).get("replay").getAsString();

    for (int i = 0; i < 5; i++) {
      assertThat(project.sh(replay).exits(1).err()).contains("failure (confirmed)");
    }
  }

  @Test
  void aBusyRunEndsInOrder() {
    Sandbox project = Sandbox.module(folder).withCase("bugs/leak_before_long_loop");
    Ran confirmed = project.chanclock("run", "--confirm .").exits(1);

    Ran replayed = project.sh(confirmed.findings().get(0).get("replay").getAsString()).exits(1);

    assertThat(replayed.err()).contains("leak (").doesNotContain("panic", "deadlock");
  }

  @Test
  void aScheduleOfVersion1StillReplays() {
    Sandbox project = Sandbox.module(folder).withCase("hidden/poll_then_close");
    project.write(
        "old.json", Sandbox.read(Sandbox.resource("schedules/poll_then_close-version-1.json")));
    String replay = "chanclock run --replay old.json .";

    assertThat(project.sh(replay).exits(1).err()).contains("close-of-closed (confirmed)");

    project.write("main.go", project.read("main.go").replace("<-m.exited", "_ = <-m.exited"));
    assertThat(project.sh(replay).exits(1).err()).contains("no longer fits", "`<-m.exited`");
  }

  @Test
  void onlyTheTestInQuestionRunsAgain() {
    Sandbox project = Sandbox.at(folder).unpack("flaky");

    Ran ran = project.chanclock("test", "--confirm").exits(1);

    assertThat(ran.briefly())
        .containsExactly("send-on-closed confirmed flaky_test.go:21 TestRaces");
    assertThat(project.read("runs.txt")).isEqualTo("x");
    JsonObject finding = ran.findings().get(0);
    assertThat(finding.getAsJsonArray("witness")).isNotEmpty();
    assertThat(project.sh(finding.get("replay").getAsString()).exits(1).err())
        .contains("panic: send on closed channel");
  }

  @Test
  void theTestsOfAMainPackageAreExploredAndReplayed() {
    Sandbox project = Sandbox.at(folder).unpack("command");

    Ran ran = project.chanclock("test", "--explore=5").exits(1);

    assertThat(ran.briefly()).containsExactly("send-on-closed confirmed main.go:8 TestCommand");
    String replay = ran.findings().get(0).get("replay").getAsString();
    assertThat(project.sh(replay).exits(1).err()).contains("panic: send on closed channel");
    project.sh(replay.replace("chanclock test", "chanclock run")).refuses("is for example.test");
  }

  @Test
  void aLuckySleepIsATimingHazardAndATimeoutGuardIsNot() {
    Sandbox project = Sandbox.at(folder).unpack("fragile");

    Ran ran = project.chanclock("test", "--explore").exits(0);

    assertThat(ran.findings()).isEmpty();
    assertThat(ran.warnings()).isEmpty();
    assertThat(ran.hazards())
        .extracting(it -> it.get("message").getAsString())
        .containsExactly("TestOrder fails if a goroutine is late: slow came first");
    Ran replayed = project.sh(ran.hazards().get(0).get("replay").getAsString()).exits(1);
    assertThat(replayed.out()).contains("slow came first");
    assertThat(replayed.err()).contains("timing (hazard)");
    project.sh("chanclock test -explore").refuses("--explore");
  }

  @Test
  void aRunThatHangsIsEnded() {
    Sandbox project = Sandbox.module(folder).withCase("bugs/lock_order");
    project.write(
        "sleeper.go", "package main\nimport \"time\"\nfunc init() { go time.Sleep(time.Hour) }\n");

    assertThat(project.chanclock("run", "--confirm .").exits(1).briefly())
        .singleElement()
        .asString()
        .startsWith("deadlock confirmed");
  }

  @Test
  void theBudgetsAreKept() {
    Sandbox project = Sandbox.module(folder).withCase("clean/gate_lock");

    assertThat(
            project
                .chanclock("run", "--explore=4 --seed 7 .")
                .report()
                .get("exploration")
                .toString())
        .startsWith("{\"runs\":4,\"exhausted\":false,");
    assertThat(
            project
                .chanclock("run", "--explore --budget 0s .")
                .report()
                .get("exploration")
                .toString())
        .startsWith("{\"runs\":1,\"exhausted\":false,");
    project.sh("chanclock run --debug .").refuses("--debug needs --replay");
    project.sh("chanclock run --explore=0 .").refuses("--explore");
    project.sh("chanclock run --budget soon .").refuses("--budget", "90s");
    project.sh("chanclock run --replay main.go .").refuses("main.go: not a chanclock schedule");
  }
}
