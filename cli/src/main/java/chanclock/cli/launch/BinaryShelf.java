package chanclock.cli.launch;

import chanclock.instrumenter.Disk;
import java.io.File;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Objects;

/**
 * The binaries that {@code run} has built, in a folder for each command line. In the same place
 * each time, go sees that one is up to date and does not link again.
 */
record BinaryShelf(Path root) {
  /** Long enough that no other chanclock is still re-running the binary. */
  static final Duration KEPT_FOR = Duration.ofDays(1);

  /** Marks a folder as in use, and clears away those that have not been for long. */
  Path take(String name) {
    long now = System.currentTimeMillis();
    Path taken = root.resolve(name);
    taken.toFile().setLastModified(now); // If it is not there yet, go will make it.
    for (File folder : Objects.requireNonNullElse(root.toFile().listFiles(), new File[0])) {
      if (now - folder.lastModified() > KEPT_FOR.toMillis()) {
        Disk.deleteTree(folder.toPath());
      }
    }
    return taken;
  }
}
