package chanclock.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assumptions.assumeThat;

import chanclock.instrumenter.toolchain.GoVersion;
import java.io.File;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What depends on the version of Go. {@code make test-go-versions} runs it with each. */
@Tag("go-versions")
class GoVersionsIT {
  @TempDir Path folder;

  private Sandbox moduleOfGo127() {
    Sandbox project = Sandbox.at(folder);
    assumeThat(GoVersion.isAtLeast(project.sh("go env GOVERSION").out(), 27)).isTrue();
    return project.write("go.mod", "module example\n\ngo 1.27\n");
  }

  @Test
  void findingsCoverageAndExplorationWork() {
    Sandbox project = Sandbox.at(folder).unpack("pipeline");
    project.sh("go test -count=1 -coverprofile=plain.out ./leaky ./queue").exits(0);

    Ran ran =
        project.chanclock("test", "--explore=12 -coverprofile=traced.out ./leaky ./queue").exits(1);

    assertThat(ran.briefly()).containsExactly("leak happened leaky/leaky.go:6 TestFirst/leaks");
    assertThat(ran.warnings()).isEmpty();
    assertThat(ran.json()).contains("\"clock\": \"virtual\"").doesNotContain("\"clock\": \"real\"");
    assertThat(project.read("traced.out").lines())
        .containsExactlyInAnyOrderElementsOf(project.read("plain.out").lines().toList());
  }

  @Test
  void aRelativeLineDirectiveMeansWhatItDoesPlainly() {
    Sandbox project =
        Sandbox.module(folder)
            .with("GOFLAGS", "-buildvcs=false")
            .write(
                "gen/main.go",
                """
                package main
                import ("fmt"; "runtime")
                func here() { _, file, line, _ := runtime.Caller(1); fmt.Println(file, line) }
                func main() {
                //line grammar/a.y:10
                  c := make(chan int, 1); here()
                  select {
                  case c <- 1: here()
                  }
                  /*line b.y:7:1*/ here()
                }
                """);

    assertThat(project.sh("chanclock run ./gen").exits(0).out())
        .contains("a.y 12")
        .isEqualTo(project.sh("go run ./gen").out());
  }

  @Test
  void bubblesThatSleepOrServeAreQuiet() {
    Ran ran = moduleOfGo127().unpack("bubbles-go1.27").chanclock("test", ".").exits(0);

    assertThat(ran.findings()).isEmpty();
    assertThat(ran.summary("events")).isPositive();
  }

  @Test
  void aGoStatementWithAGenericMethodIsTraced() {
    Sandbox project =
        moduleOfGo127()
            .write(
                "main.go",
                """
                package main
                import ("fmt"; "time")
                type box struct{ n int }
                type outer struct{ *box }
                func (b box) Send[T any](c chan string, v T) { c <- fmt.Sprint(b.n, v) }
                func (b *box) Set[T ~int](c chan string, v T) { b.n = int(v); c <- "set" }
                func main() {
                  c, b := make(chan string), box{1}
                  o := outer{&b}
                  go o.Send(c, 2.5)
                  b.n = 3
                  fmt.Println(<-c)
                  go b.Set[int](c, 4)
                  fmt.Println(<-c, b.n)
                  go box.Send(b, c, true)
                  time.Sleep(200 * time.Millisecond)
                }
                """);

    Ran ran = project.chanclock("run", ".").exits(1);

    assertThat(ran.out()).isEqualTo("1 2.5\nset 4\n");
    assertThat(ran.warnings()).isEmpty();
    assertThat(ran.briefly()).containsExactly("leak happened main.go:5");
  }

  /** The wrapper drops GOROOT, as go does when a toolchain line makes it switch. */
  @Test
  void anExportedGorootDoesNotStopTheHelpersOfAnotherToolchain() {
    Sandbox project = Sandbox.module(folder).withCase("bugs/leak_then_exit");
    String go = project.sh("go env GOROOT").out().strip() + "/bin/go";
    project
        .write("tools/go", "#!/bin/sh\nunset GOROOT\nexec '" + go + "' \"$@\"\n")
        .sh("chmod +x tools/go");

    Ran ran =
        project
            .with(
                "PATH",
                folder.resolve("tools") + File.pathSeparator + project.environment().get("PATH"))
            .with("GOROOT", folder.resolve("tools").toString())
            .with("CHANCLOCK_CACHE", folder.resolve(".cache").toString())
            .chanclock("run", ".");

    assertThat(ran.exits(1).findings()).isNotEmpty();
  }
}
