package chanclock.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Crashes, signals and a lack of space leave a trace that can be read. */
class FaultsIT {
  private static final String BUILD = "instrument && go build -overlay .chanclock/overlay.json";

  @TempDir Path folder;

  private static String decode(Sandbox project) {
    return project
        .with("PROTOC", System.getProperty("protoc.folder"))
        .with("PROTO", Sandbox.ROOT.resolve("trace/src/main/protobuf").toString())
        .sh(
            "cp \"$PROTOC\"/*.exe protoc && chmod +x protoc &&"
                + " ./protoc -I \"$PROTO\" --decode chanclock.Trace trace.proto < out.pb")
        .exits(0)
        .out();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "clean/wait_then_close",
        "bugs/leak_then_exit",
        "bugs/send_panics",
        "bugs/paper_cyclic"
      })
  void protocDecodesTheTraceHoweverTheProgramEnded(String program) {
    Sandbox project = Sandbox.module(folder).withCase(program);
    project.sh("chanclock run --trace out.pb .");

    assertThat(decode(project)).contains("magic: \"chanclock\"", "path: \"main.go\"", "kind: GO");
  }

  @Test
  void theTraceSurvivesSigkillInMidWrite() {
    Sandbox project = Sandbox.at(folder).unpack("endless");
    project.sh(BUILD).exits(0);

    project.sh(
        "./example 999999999 & until [ -f out.pb ] && [ $(wc -c < out.pb) -gt 300000 ]; do :; done;"
            + " kill -KILL $!; wait");

    assertThat(decode(project)).contains("kind: RECEIVE");
    assertThat(project.chanclock("analyze", "out.pb").exits(0).summary("events")).isPositive();
  }

  @Test
  void ctrlCStillGivesAReport() throws IOException, InterruptedException {
    Sandbox project = Sandbox.at(folder).unpack("endless");
    Process chanclock =
        project.shell("exec chanclock run --output report.json . -- 10 sleep 2> err").start();
    String program = chanclock.inputReader(UTF_8).readLine().replace("ready ", "");

    // As a terminal does. SIGTERM, since a build that runs in the background ignores SIGINT.
    project.sh("kill -TERM " + chanclock.pid() + " " + program).exits(0);

    assertThat(chanclock.waitFor()).as(project.read("err")).isEqualTo(1);
    Ran ran = new Ran(1, "", "", project.read("report.json"));
    assertThat(ran.summary("events")).isGreaterThan(20);
    assertThat(ran.findings()).isEmpty();
  }

  @Test
  void theSizeCapStopsTheTracingAndNotTheProgram() {
    Sandbox project = Sandbox.at(folder).unpack("endless").with("CHANCLOCK_MAX_MB", "1");

    Ran ran = project.chanclock("run", ". -- 200000").exits(0);

    assertThat(ran.out()).startsWith("ready");
    assertThat(ran.err()).containsOnlyOnce("CHANCLOCK_MAX_MB");
    assertThat(ran.warnings()).isNotEmpty().allMatch(it -> it.startsWith("the trace of example: "));
    assertThat(ran.report().get("partial").getAsBoolean()).isTrue();
  }

  @Test
  void aFailedWriteCostsOneWarning() {
    Sandbox project = Sandbox.at(folder).unpack("endless");
    project.sh(BUILD).exits(0);

    Ran unwritable = project.sh("CHANCLOCK_TRACE=missing/out.pb ./example 10").exits(0);
    assertThat(unwritable.err().lines()).singleElement().asString().contains("missing/out.pb");

    // A limit on the size of files fails a write as a full disk does.
    Ran full = project.sh("trap '' XFSZ; ulimit -f 2000; ./example 200000").exits(0);
    assertThat(full.out()).startsWith("ready");
    assertThat(full.err().lines()).hasSize(1);
    assertThat(project.sh("analyze out.pb").exits(0).out()).contains("a partial trace");
  }

  @Test
  void aCutTraceIsReadAsFarAsItIsWhole() {
    Sandbox project = Sandbox.at(folder).unpack("endless");
    project.sh("chanclock run --trace whole.pb . -- 20000 && head -c 99999 whole.pb > cut.pb");

    Ran ran = project.chanclock("analyze", "cut.pb").exits(0);

    assertThat(ran.summary("events")).isBetween(1000L, 80_000L);
    assertThat(ran.report().get("partial").getAsBoolean()).isTrue();
  }

  @Test
  void coverageOfALibrarysTestsIsNotSilent() {
    Sandbox project = Sandbox.at(folder).unpack("suite");
    String test = "go test -overlay .chanclock/overlay.json -run NONE ./queue";

    project.sh("instrument && " + test).exits(0);
    assertThat(project.sh(test + " -cover").exits(1).err())
        .contains("cannot-trace-a-build-with-cover");
  }

  @Test
  void anEditSinceInstrumentAndCoverageAreNotSilent() {
    Sandbox project = Sandbox.module(folder).withCase("clean/done_then_close");
    String run = "go run -overlay .chanclock/overlay.json";
    project.sh("instrument && touch -t 200101010000 main.go && " + run + " .").exits(0);

    assertThat(project.sh(run + " -cover .").exits(1).err())
        .contains("cannot-trace-a-build-with-cover");
    assertThat(project.sh("echo '// edited' >> main.go && " + run + " .").exits(1).err())
        .contains("main.go", "instrument");
    project.sh("instrument && " + run + " .").exits(0);
  }
}
