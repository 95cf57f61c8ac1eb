package chanclock.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Coverage and fuzzing see the user's code as plain {@code go test} does. */
class CoverageIT {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"-cover", "-race -covermode=atomic -coverpkg=./..."})
  void theProfileIsThatOfGoTestAndTheFindingsRemain(String flags) {
    Sandbox project = Sandbox.at(folder).unpack("pipeline");
    Ran plain = project.sh("go test -count=1 " + flags + " -coverprofile=plain.out ./...").exits(0);
    Ran traced = project.chanclock("test", flags + " -coverprofile traced.out ./...").exits(1);

    assertThat(project.read("plain.out")).contains("example/queue/queue.go:");
    assertThat(project.read("traced.out").lines())
        .containsExactlyInAnyOrderElementsOf(project.read("plain.out").lines().toList());
    assertThat(traced.out().replaceAll("[\\d.]+s", ""))
        .isEqualTo(plain.out().replaceAll("[\\d.]+s", ""));
    assertThat(traced.briefly()).containsExactly("leak happened leaky/leaky.go:6 TestFirst/leaks");
    assertThat(traced.warnings()).isEmpty();
  }

  @Test
  void aProfileThatCannotBeWrittenIsRefusedAtOnce() {
    Sandbox.at(folder)
        .unpack("pipeline")
        .sh("chanclock test -coverprofile=missing/cover.out ./queue")
        .refuses("missing/cover.out", "its folder does not exist");
  }

  @Test
  void goflagsMayAskForItAndRerunsGoWithout() {
    Sandbox project = Sandbox.at(folder).unpack("pipeline").with("GOFLAGS", "-trimpath -cover");

    Ran ran = project.chanclock("test", "--explore=5 ./queue").exits(0);

    assertThat(ran.out()).contains("coverage: ");
    assertThat(ran.summary("events")).isPositive();
    assertThat(ran.warnings()).isEmpty();
  }

  @Test
  void fuzzingLeavesTheUsersCorpusAlone() {
    String test = "Fuzz" + Integer.toUnsignedString(folder.hashCode());
    Sandbox project =
        Sandbox.module(folder)
            .write(
                "a_test.go",
                """
                package a
                import "testing"
                func %s(f *testing.F) {
                  f.Fuzz(func(t *testing.T, n int) {
                    c := make(chan int)
                    go func() { c <- n }()
                    <-c
                  })
                }
                """
                    .formatted(test));

    Ran ran = project.chanclock("test", "-fuzz=. -fuzztime=2000x -parallel=1").exits(0);

    assertThat(ran.summary("events")).isGreaterThan(2000);
    assertThat(ran.out()).containsPattern("execs: 2000 .*new interesting: \\d ");
    project.sh("test ! -e \"$(go env GOCACHE)/fuzz/example/" + test + "\"").exits(0);
  }
}
