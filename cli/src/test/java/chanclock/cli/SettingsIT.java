package chanclock.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a repository keeps for chanclock, and a checkout that cannot be written to. */
class SettingsIT {
  @TempDir Path folder;
  private Sandbox project;

  @BeforeEach
  void unpack() {
    project = Sandbox.at(folder).in("project").unpack("pipeline");
  }

  @Test
  void initWritesSettingsThatApplyInAnyFolderAndThatFlagsOverride() {
    project.sh("chanclock init && chanclock test --write-baseline known.json ./leaky").exits(0);
    project.sh("chanclock test ./leaky").exits(1);

    project
        .sh("echo 'baseline = known.json  # accepted' >> chanclock.conf && chanclock init")
        .exits(0);
    project.in("leaky").sh("chanclock test").exits(0);

    project.write("chanclock.conf", "exclude =\u00a0./leaky/...\n");
    project.in("queue").sh("chanclock test ../leaky").exits(0);
    project.sh("chanclock test --exclude ./queue ./leaky").exits(1);
  }

  @Test
  void aMistakeIsNamedByItsLine() {
    project
        .write("chanclock.conf", "\nalow = leak\n")
        .sh("chanclock test")
        .refuses("chanclock.conf:2", "`allow`");
    project
        .write("chanclock.conf", "budget = soon\n")
        .sh("chanclock test")
        .refuses("chanclock.conf:1", "soon");
    project
        .write("chanclock.conf", "allow = leek\n")
        .sh("analyze")
        .refuses("chanclock.conf:1", "`leak`");
  }

  /** Permissions do not bind root, so a file in the folder's place stands in for them. */
  @Test
  void aCheckoutWithoutRoomForOurFolderWorks() {
    Sandbox checkout =
        project.write(".chanclock", "").with("CHANCLOCK_CACHE", folder.resolve("cache").toString());

    Ran ran = checkout.chanclock("test", "./leaky").exits(1);

    assertThat(ran.briefly()).containsExactly("leak happened leaky/leaky.go:6 TestFirst/leaks");
    assertThat(checkout.sh("go work init . && chanclock test ./leaky").exits(1).err())
        .contains("1 finding");
    assertThat(checkout.read("go.mod")).isEqualTo("module example\n\ngo 1.25\n");
  }
}
