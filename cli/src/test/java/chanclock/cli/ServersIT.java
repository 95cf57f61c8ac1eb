package chanclock.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Programs that do not end by themselves. */
class ServersIT {
  private static final String AWAIT_START = "until [ -s pid ]; do sleep 0.1; done; ";

  @TempDir Path folder;
  private Sandbox project;

  @BeforeEach
  void unpack() {
    project = Sandbox.at(folder).in("project").unpack("pipeline");
  }

  @Test
  void aBuiltBinaryRunsWithoutItsSourcesAndSaysWhoIsStuckMeanwhile() {
    project
        .sh("mkdir ../host && chanclock build -o ../host/server ./server && echo >> server/main.go")
        .exits(0);
    Sandbox host = Sandbox.at(folder).in("host");
    host.sh("./server >/dev/null 2>&1 & " + AWAIT_START);
    try {
      project.sh("cd .. && rm -r project");
      Ran ran = host.chanclock("analyze", "out.pb").exits(1);

      assertThat(ran.briefly()).containsExactly("leak happened server/main.go:17");
      assertThat(ran.warnings()).singleElement().asString().contains("is still running");
    } finally {
      host.sh("kill $(cat pid)").exits(0);
    }
  }

  @Test
  void theTraceExistsFromTheStartAndNothingOutlivesAKill() {
    Sandbox shell = project.with("TMPDIR", folder.resolve("tmp").toString());
    shell.sh(
        "mkdir ../tmp; chanclock run --trace live.pb ./server >/dev/null 2>&1 & echo $! > launcher; "
            + AWAIT_START);
    try {
      assertThat(shell.chanclock("analyze", "live.pb").exits(1).briefly())
          .containsExactly("leak happened server/main.go:17");
    } finally {
      shell.sh("kill -9 $(cat launcher)").exits(0);
    }

    // A container without an init keeps an orphan as a zombie, whose command line is empty.
    shell.sh("while ps -o args= -p $(cat pid) | grep -qv defunct; do sleep 0.1; done").exits(0);
    assertThat(shell.sh("ls -A . ../tmp").out()).contains(".chanclock-", "\nchanclock-");
    shell.sh("chanclock test --trace other.pb ./queue").exits(0);
    assertThat(shell.sh("ls -A . ../tmp").out()).doesNotContain("chanclock-").contains("live.pb");
  }
}
