package chanclock.cli.launch;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LinkedTestsTest {
  @TempDir Path root;

  private LinkedTests borrow(String name) {
    return LinkedTests.borrow(root.resolve(name), 0).orElseThrow();
  }

  private static LinkedTests withBinary(LinkedTests tests) throws IOException {
    Files.createFile(tests.folder().resolve("a.test")).toFile().setExecutable(true);
    return tests;
  }

  @Test
  void onlyOneCommandAtATimeHasTheBinaries() throws IOException {
    withBinary(borrow("key")).giveBack(true);

    LinkedTests first = borrow("key");
    LinkedTests second = borrow("key");
    assertThat(first.folder().resolve("a.test")).exists();
    assertThat(second.folder()).isEmptyDirectory();

    first.giveBack(true);
    second.giveBack(true);
    assertThat(root.toFile().list()).containsExactly("key");
    assertThat(root.resolve("key/a.test")).exists();
  }

  @Test
  void theBinariesOfAnInterruptedCommandAreDropped() throws IOException {
    withBinary(borrow("key")).giveBack(false);

    assertThat(root).isEmptyDirectory();
  }

  @Test
  void onlyAFewFoldersAreKeptBesideThoseInUse() {
    LinkedTests inUse = borrow("in use");
    for (int i = 0; i < 2 * LinkedTests.MAX_FOLDERS; i++) {
      borrow("key " + i).giveBack(true);
    }

    assertThat(inUse.folder()).exists();
    assertThat(root.toFile().list()).hasSize(LinkedTests.MAX_FOLDERS + 1);
  }

  @Test
  void aFullOrUnwritableCacheIsDoneWithout() throws IOException {
    assertThat(LinkedTests.borrow(root.resolve("key"), Long.MAX_VALUE)).isEmpty();
    assertThat(LinkedTests.borrow(Files.createFile(root.resolve("file")).resolve("key"), 0))
        .isEmpty();
  }

  @Test
  void goMustBeFreeToWriteEachBinaryThere() {
    List<String> paths = List.of("m/a", "m/b/v2");
    assertThat(LinkedTests.suits(List.of("-race", "-ldflags=-X a.b=c"), paths, 2)).isTrue();

    assertThat(LinkedTests.suits(List.of(), List.of("m/a", "m/x/A/v2"), 1)).isFalse();
    assertThat(LinkedTests.suits(List.of(), paths, LinkedTests.MAX_PACKAGES + 1)).isFalse();
    assertThat(List.of("-o=x", "-c", "--exec=ssh", "-test.cpuprofile=p", "-ldflags=-w=false"))
        .noneMatch(flag -> LinkedTests.suits(List.of(flag), paths, 2));
  }
}
