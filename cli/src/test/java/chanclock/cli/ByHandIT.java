package chanclock.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The three steps by hand give no false all-clear. */
class ByHandIT {
  private static final String TEST = "go test -count=1 -overlay .chanclock/overlay.json ";

  @TempDir Path folder;
  private Sandbox project;

  @BeforeEach
  void instrument() {
    project =
        Sandbox.at(folder)
            .unpack("pipeline")
            .write("queue/tagged.go", "//go:build extra\n\npackage queue\n");
    project.sh("instrument").exits(0);
  }

  @Test
  void analyzeWarnsOfEditedAndAddedFilesAndOtherTags() {
    project.sh(TEST + "./queue").exits(0);
    assertThat(project.chanclock("analyze", "queue/out.pb").warnings()).isEmpty();

    project.write("queue/new.go", "package queue\n").sh(TEST + "-tags extra ./queue").exits(0);
    project.sh("echo >> queue/queue.go");

    assertThat(project.chanclock("analyze", "queue/out.pb").warnings())
        .satisfiesExactlyInAnyOrder(
            it -> assertThat(it).contains("queue/queue.go changed"),
            it -> assertThat(it).contains("nothing in queue/new.go is traced"),
            it -> assertThat(it).contains("--tags extra"));
  }

  @Test
  void aTestFileThatDoesNotCompileIsAWarning() {
    project.write("queue/broken_test.go", "package queue\n\nvar _ = missing\n");

    assertThat(project.sh("instrument").exits(0).err())
        .contains("broken_test.go:3:9: undefined: missing");
    project.sh(TEST + "./leaky && analyze leaky/out.pb").exits(1);
  }

  @Test
  void anExternalTestSeesTheTypesThatAnInternalOneExports() {
    project
        .write("queue/export_test.go", "package queue\n\nvar Done = make(chan int)\n")
        .write(
            "queue/outer_test.go",
            """
            package queue_test

            import (
            \t"example/queue"
            \t"testing"
            \t_ "unsafe"
            )

            func TestOuter(t *testing.T) {
            \tgo close(queue.Done)
            \tfor range queue.Done {
            \t}
            }
            """);

    assertThat(project.sh("instrument").exits(0).err()).isEmpty();
    project.sh(TEST + "-run Outer ./queue").exits(0);
    assertThat(project.sh("analyze --clocks queue/out.pb").exits(0).out())
        .contains("outer_test.go:10");
  }

  @Test
  void theOverlayFailsInAnotherFolderAndAnalyzeSaysWhatToRun() {
    Sandbox below = project.in("queue");

    Ran ran = below.sh("go test -count=1 -overlay ../.chanclock/overlay.json .").exits(1);
    assertThat(ran.out() + ran.err()).contains("use-overlay-absolute.json");
    Ran sibling =
        below.sh("go test -count=1 -overlay ../.chanclock/overlay.json ../leaky").exits(1);
    assertThat(sibling.out() + sibling.err()).contains("use-overlay-absolute.json");
    below.sh("analyze").refuses("out.pb", "run `instrument`");

    below.sh("go test -count=1 -overlay ../.chanclock/overlay-absolute.json . && analyze").exits(0);
  }
}
