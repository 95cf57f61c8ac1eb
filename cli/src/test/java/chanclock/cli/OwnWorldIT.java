package chanclock.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The traced program sees what the plain one sees. */
class OwnWorldIT {
  @TempDir Path folder;

  @Test
  void theEnvironmentIsTheUsers() {
    Sandbox project =
        Sandbox.module(folder)
            .write(
                "main.go",
                """
                package main
                import ("fmt"; "os")
                func main() {
                  for _, name := range os.Args[1:] { fmt.Print(os.Getenv(name), ";") }
                }
                """);

    Ran ran =
        project.sh(
            "env lib=a home=b java=c compiler=d heap=e self=f 'app.mode=g h' chanclock run . --"
                + " lib home java compiler heap self app.mode CHANCLOCK_DROPPED_VARIABLES");

    assertThat(ran.exits(0).out()).isEqualTo("a;b;c;d;e;f;g h;;");
  }

  @Test
  void rerunsKeepTheExecOfGoflagsAndTheDeadline() {
    Sandbox project =
        Sandbox.module(folder)
            .write("wrap", "#!/bin/sh\nWRAPPED=1 exec \"$@\"\n")
            .write(
                "a_test.go",
                """
                package a
                import ("os"; "testing"; "time")
                func TestA(t *testing.T) {
                  done := make(chan bool)
                  go close(done)
                  <-done
                  deadline, _ := t.Deadline()
                  if left := time.Until(deadline); left < time.Hour || left > 2*time.Hour || os.Getenv("WRAPPED") == "" {
                    t.Error(left)
                  }
                }
                """);
    project.sh("chmod +x wrap");

    Ran ran =
        project
            .with("GOFLAGS", "-trimpath -exec=" + folder.resolve("wrap"))
            .chanclock("test", "--explore=5 -timeout 2h")
            .exits(0);

    assertThat(ran.warnings()).isEmpty();
    assertThat(ran.json()).contains("\"clock\": \"virtual\"");
  }

  @Test
  void testifysErrorTraceHasNoFrameOfTheTracer() {
    Sandbox project =
        Sandbox.module(folder)
            .write(
                "a_test.go",
                """
                package a
                import ("testing"; "github.com/stretchr/testify/require")
                func TestA(t *testing.T) { t.Run("b", func(t *testing.T) { require.True(t, false) }) }
                """);
    project.sh("go get -t github.com/stretchr/testify/require@v1.11.1").exits(0);

    assertThat(project.sh("chanclock test").exits(1).out())
        .contains("Error Trace:", "a_test.go:3")
        .doesNotContain("tracer");
  }
}
