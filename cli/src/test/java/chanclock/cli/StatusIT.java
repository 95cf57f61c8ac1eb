package chanclock.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Nothing that went wrong reads as a pass. */
class StatusIT {
  private static final String FAILING =
      "package a\nimport \"testing\"\nfunc TestFails(t *testing.T) { t.Error() }\n";

  @TempDir Path folder;
  private Sandbox project;

  @BeforeEach
  void unpack() {
    project = Sandbox.at(folder).unpack("pipeline");
  }

  private static String status(Ran ran, String field) {
    return ran.report().getAsJsonObject("status").get(field).toString().replace("\"", "");
  }

  @Test
  void aFailedTestSurvivesAMergeInEveryFormat() {
    project.write("fails/a_test.go", FAILING);
    project.sh("chanclock test --fail-on never --output part.json ./fails ./queue").exits(1);

    Ran merged =
        project
            .chanclock(
                "merge",
                "--output - --output all.html --output all.sarif --output all.xml part.json")
            .exits(1);

    assertThat(status(merged, "failedTests")).isEqualTo("[{package:example/fails,test:TestFails}]");
    assertThat(status(merged, "complete")).isEqualTo("true");
    assertThat(merged.out()).contains("FAIL example/fails failed: TestFails", "; 1 test failed");
    assertThat(project.read("all.html")).contains("\"troubles\":[\"1 test failed\"]");
    assertThat(project.read("all.sarif")).contains("\"executionSuccessful\": false", "TestFails");
    assertThat(project.read("all.xml")).contains("name=\"TestFails\"><failure");
  }

  @Test
  void aFailedBuildSurvivesAMergeAndLeavesTheBaselineAlone() {
    project.write("broken/a_test.go", "package a\nvar n int = \"\"\n").write("known.json", "mine");

    project
        .sh("chanclock test --write-baseline known.json --output part.json ./broken ./leaky")
        .exits(2);
    Ran merged = project.chanclock("merge", "--write-baseline known.json part.json").exits(2);

    assertThat(status(merged, "failedBuilds")).isEqualTo("[example/broken]");
    assertThat(status(merged, "complete")).isEqualTo("false");
    assertThat(project.read("known.json")).isEqualTo("mine");
  }

  @Test
  void aPackageThatVetRejectsIsAFailedBuild() {
    project.write(
        "vetted/a_test.go",
        "package a\nimport \"testing\"\nfunc TestA(t *testing.T) { t.Logf(\"%d\", \"\") }\n");

    assertThat(status(project.chanclock("test", "./vetted ./queue").exits(1), "failedBuilds"))
        .isEqualTo("[example/vetted]");
  }

  @Test
  void mergeNoticesAMissingOrRepeatedShard() {
    project.sh(
        "for i in 1 2; do chanclock test --shard $i/2 --output $i.json ./queue; done; cp 1.json again.json");

    assertThat(status(project.chanclock("merge", "1.json 2.json").exits(0), "shard"))
        .isEqualTo("1/1");
    Ran missing = project.chanclock("merge", "2.json").exits(2);
    assertThat(missing.warnings()).containsExactly("shard 1/2 is missing");
    assertThat(status(missing, "complete")).isEqualTo("false");
    assertThat(project.chanclock("merge", "1.json again.json 2.json").exits(2).warnings())
        .containsExactly("shard 1/2 is repeated, in 1.json and again.json");
  }

  @Test
  void aPartialTraceFailsOnlyWhenAsked() {
    Sandbox capped =
        project
            .with("CHANCLOCK_MAX_MB", "1")
            .write(
                "busy/main.go",
                "package main\nfunc main() { c := make(chan int, 1); for range 500000 { c <- 1; <-c } }\n");

    assertThat(capped.sh("chanclock run ./busy").exits(0).err())
        .contains("in a partial trace", "the run is incomplete");
    capped.sh("chanclock run --fail-on partial ./busy").exits(1);
    project.sh("chanclock test --fail-on partial ./queue").exits(0);
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void findingsThatCannotBeWrittenGoToStderr() {
    project
        .sh("chanclock test --format json --output /dev/full ./leaky")
        .refuses("leaky/leaky.go:6", "/dev/full: cannot write");
    project.sh("chanclock test --write-baseline known.json --output /dev/full ./leaky").exits(2);
    assertThat(folder.resolve("known.json")).doesNotExist();
  }

  @Test
  void aJvmThatCannotStartIsNoFinding() {
    project.with("CHANCLOCK_JAVA_OPTS", "-Xmx1k").sh("chanclock --version").refuses("cannot start");
    project.with("JAVA_TOOL_OPTIONS", "-XX:+NoSuchOption").sh("analyze").refuses("cannot start");
    project.with("JAVA_TOOL_OPTIONS", "-XX:+UseParallelGC").sh("chanclock --version").exits(0);
  }
}
