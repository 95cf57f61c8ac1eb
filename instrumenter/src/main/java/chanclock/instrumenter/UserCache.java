package chanclock.instrumenter;

import chanclock.trace.ToolException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Optional;
import java.util.function.Consumer;

/** The folder for what all of a user's projects share. Anything in it may be deleted. */
final class UserCache {
  private UserCache() {}

  /**
   * Returns the entry of that name. If it is missing, {@code fill} makes it in a temporary folder,
   * which is then renamed.
   */
  static Path entry(String name, Consumer<Path> fill) {
    Path entry = root().resolve(name);
    if (Files.isDirectory(entry)) {
      return entry;
    }
    Path draft = Disk.draftOf(entry);
    try {
      Files.createDirectories(draft);
      fill.accept(draft);
      Files.move(draft, entry, StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException e) {
      if (!Files.isDirectory(entry)) { // Otherwise another chanclock made it first.
        throw new ToolException(
            ToolException.cannot("write", entry, e).getMessage()
                + " (CHANCLOCK_CACHE names another cache folder)",
            e);
      }
    } finally {
      Disk.deleteTree(draft);
    }
    return entry;
  }

  /** The folder itself, which need not exist. */
  static Path root() {
    Path home = variable("HOME").orElse(Path.of(System.getProperty("user.home")));
    boolean mac = System.getProperty("os.name").startsWith("Mac");
    Path caches =
        variable("XDG_CACHE_HOME")
            .or(() -> variable("LOCALAPPDATA"))
            .orElse(home.resolve(mac ? "Library/Caches" : ".cache"));
    return variable("CHANCLOCK_CACHE").orElse(caches.resolve("chanclock")).toAbsolutePath();
  }

  private static Optional<Path> variable(String name) {
    return Optional.ofNullable(System.getenv(name)).filter(text -> !text.isEmpty()).map(Path::of);
  }
}
