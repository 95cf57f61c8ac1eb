package chanclock.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code chanclock test} passes, fails and prints as {@code go test} does. */
class GoTestIT {
  @TempDir Path folder;

  private static List<String> withoutTimes(Ran ran) {
    return ran.out().lines().map(line -> line.replaceAll("[0-9.]+s\\b", "")).sorted().toList();
  }

  @Test
  void aLeakBelongsToTheParallelSubtestThatStartedIt() {
    Sandbox project = Sandbox.at(folder).unpack("suite");

    Ran traced = project.chanclock("test", "--trace traces -v -parallel=1 ./...").exits(1);

    assertThat(traced.briefly()).containsExactly("leak happened queue/queue.go:9 TestLeaks/second");
    assertThat(withoutTimes(traced))
        .containsAll(
            withoutTimes(project.sh("go test -count=1 -v -parallel=1 ./...").exits(0)).stream()
                .filter(line -> !line.startsWith("=== "))
                .toList());
    assertThat(folder.resolve("queue").toFile().list()).noneMatch(name -> name.endsWith(".pb"));
    assertThat(project.chanclock("analyze", "traces").briefly()).isEqualTo(traced.briefly());
  }

  @Test
  void flagsPassThroughAndNothingComesFromTheCache() {
    Sandbox project = Sandbox.at(folder).unpack("suite");

    long once = project.chanclock("test", "./setup").exits(0).summary("events");
    Ran again = project.chanclock("test", "-json -run Ready -timeout 5m ./setup").exits(0);
    assertThat(again.out()).contains("\"Action\":\"pass\"").doesNotContain("(cached)");
    assertThat(again.summary("events")).isEqualTo(once);
    assertThat(project.chanclock("test", "./setup -count 3").summary("events")).isGreaterThan(once);

    Ran failing = project.chanclock("test", "./setup -fail").exits(1);
    assertThat(failing.out()).contains("setup_test.go:23: told to fail");
    assertThat(failing.findings()).isEmpty();
    assertThat(project.chanclock("test", "-run=NONE -bench=. -benchtime=9x ./queue").exits(0).out())
        .contains("BenchmarkSum");
  }

  @Test
  void aRepeatedCommandLinksAgainOnlyAfterAnEdit() {
    String test = "package p\nimport (\"os\"; \"testing\")\nfunc TestP(t *testing.T) { %s }";
    String needsFreshFolder = "if os.Mkdir(os.Args[0]+\".data\", 0o777) != nil { t.Fail() }";
    Sandbox project = Sandbox.module(folder).write("p_test.go", test.formatted(needsFreshFolder));
    // With -v the linker prints, and the folder's name makes the link new to the shared cache.
    String command = "chanclock test -ldflags='-v -X p.unused=" + folder.getFileName() + "' .";
    String linker = "build mode: exe";

    assertThat(project.sh(command).exits(0).err()).contains(linker);
    assertThat(project.sh(command).exits(0).err()).doesNotContain(linker);
    project.sh(command).exits(0);

    project.write("p_test.go", test.formatted("t.Error(\"edited\", os.Args)"));
    assertThat(project.sh(command).exits(1).out()).contains("edited");
  }

  @Test
  void aCLibraryIsLinkedAfreshEachTime() {
    Sandbox project =
        Sandbox.module(folder)
            .write(
                "p/p.go",
                "package p\n// #cgo LDFLAGS: ${SRCDIR}/../v.o\n// int version();\nimport \"C\"\nvar V = C.version()\n")
            .write(
                "p/p_test.go",
                "package p\nimport \"testing\"\nfunc TestP(t *testing.T) { t.Log(\"v is\", V) }");

    for (int version = 1; version <= 2; version++) {
      project.write("v.c", "int version() { return " + version + "; }");
      assertThat(project.sh("cc -c v.c && chanclock test -v ./p").exits(0).out())
          .contains("v is " + version);
    }
  }

  @Test
  void aDamagedCopyOfTheTracerIsMended() {
    Sandbox project = Sandbox.at(folder).unpack("suite");
    project.chanclock("test", "./setup").exits(0);

    project.sh("rm .chanclock/tracer/internal/park/park.go").exits(0);
    project.write(".chanclock/tracer/lock.go", "package tracer\n");

    assertThat(project.chanclock("test", "./setup").exits(0).summary("events")).isPositive();
  }

  @Test
  void withNoPackageNamedPassingTestsPrint() {
    Sandbox setup = Sandbox.at(folder).unpack("suite").in("setup");

    assertThat(setup.chanclock("test", "").exits(0).out()).startsWith("PASS\nok");
  }

  @Test
  void aPackageThatDoesNotBuildLeavesTheOthersTested() {
    Sandbox project =
        Sandbox.at(folder).unpack("suite").write("bad/bad_test.go", "package bad\nvar _ = nope");

    Ran ran = project.chanclock("test", "./bad ./setup").exits(2);

    assertThat(ran.out()).contains("ok  \texample/setup", "FAIL\texample/bad [build failed]");
    assertThat(ran.err()).contains("bad_test.go:2:9: undefined: nope");
  }

  @Test
  void vetNamesTheUsersFile() {
    String test =
        "package p\nimport \"testing\"\nfunc TestP(t *testing.T) { t.Logf(\"%d\", t.Name()) }";

    Ran ran = Sandbox.module(folder).write("p/p_test.go", test).chanclock("test", "./p").exits(1);

    assertThat(ran.err()).contains("\np/p_test.go:3:", "wrong type");
  }

  @Test
  void aRacyTestStillFails() {
    Ran ran = Sandbox.at(folder).unpack("troubled").chanclock("test", "-race -run Race").exits(1);

    assertThat(ran.out()).contains("DATA RACE", "troubled_test.go:16");
    assertThat(ran.findings()).isEmpty();
  }

  @Test
  void aTimeoutSaysWhoWaitsForWhom() {
    Sandbox project = Sandbox.at(folder).unpack("troubled");

    Ran hangs = project.chanclock("test", "-run Hangs -timeout 1s").exits(1);
    assertThat(hangs.briefly())
        .singleElement()
        .asString()
        .matches("deadlock happened .* TestHangs");
    assertThat(Ran.objects(hangs.findings().get(0), "locations").stream().map(Ran::place))
        .contains("troubled_test.go:29", "troubled_test.go:32");

    Ran slow = project.sh("chanclock test -run Slow -timeout 1s").exits(1);
    assertThat(slow.err())
        .contains(
            "troubled_test.go:41:2: deadlock (happened): TestSlow timed out", "cause: timeout");
  }
}
