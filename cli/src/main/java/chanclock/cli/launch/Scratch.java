package chanclock.cli.launch;

import chanclock.instrumenter.Disk;
import chanclock.trace.TemporaryFolder;
import chanclock.trace.ToolException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ThreadLocalRandom;

/**
 * A private folder that lasts for one command. The command holds a lock on a file in it, so that a
 * later one can tell when it was killed, and delete the folder.
 */
public final class Scratch implements AutoCloseable {
  private static final String LOCK = "owner.lock";

  /** Closing any channel to a file drops this process's lock on it, so its own are not tried. */
  private static final Set<Path> OPEN = ConcurrentHashMap.newKeySet();

  private final Path root;
  private final FileChannel lock;

  public Scratch() {
    this(TemporaryFolder.path(), "chanclock-");
  }

  private Scratch(Path parent, String prefix) {
    try {
      root = createPrivateFolder(parent, prefix);
      OPEN.add(root);
      Path unlocked = root.resolve("unlocked");
      lock = FileChannel.open(unlocked, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
      if (isLocked(lock)) {
        Files.move(unlocked, root.resolve(LOCK));
      }
    } catch (IOException e) {
      throw ToolException.cannot("write", parent, e);
    }
    deleteAbandoned(parent, prefix);
  }

  /** A hidden one in that folder, for files that must be on its file system. */
  public static Scratch inside(Path folder) {
    return new Scratch(folder, ".chanclock-");
  }

  public Path folder(String name) {
    try {
      return Files.createDirectories(root.resolve(name));
    } catch (IOException e) {
      throw ToolException.cannot("write", root, e);
    }
  }

  public boolean holds(Path file) {
    return file.startsWith(root);
  }

  /**
   * Deletes a file or folder in this one, and returns whether it is gone. Windows cannot delete a
   * file that some process still has open, which is no reason to fail the command.
   */
  public boolean discard(Path path) {
    try {
      Disk.deleteTree(path);
      Files.deleteIfExists(path);
      return true;
    } catch (ToolException | IOException inUse) {
      return false;
    }
  }

  /** A folder that cannot be emptied keeps its lock file, so that a later command deletes it. */
  @Override
  public void close() {
    boolean isEmpty = true;
    for (String name : Objects.requireNonNullElse(root.toFile().list(), new String[0])) {
      isEmpty &= name.equals(LOCK) || discard(root.resolve(name));
    }
    try (lock) {
      if (isEmpty) {
        Files.deleteIfExists(root.resolve(LOCK));
      }
    } catch (IOException e) {
      throw ToolException.cannot("remove", root, e);
    }
    if (isEmpty) {
      Disk.deleteTree(root);
    }
    OPEN.remove(root);
  }

  /** Like Files.createTempDirectory, whose secure random numbers take 15 ms to set up. */
  private static Path createPrivateFolder(Path parent, String prefix) throws IOException {
    if (!parent.getFileSystem().supportedFileAttributeViews().contains("posix")) {
      return Files.createTempDirectory(parent, prefix);
    }
    try {
      return Files.createDirectory(
          parent.resolve(prefix + Long.toUnsignedString(ThreadLocalRandom.current().nextLong())),
          PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx------")));
    } catch (FileAlreadyExistsException taken) {
      return Files.createTempDirectory(parent, prefix);
    }
  }

  /** Some network file systems have no locks. A folder there is never taken for abandoned. */
  private static boolean isLocked(FileChannel file) {
    try {
      return file.tryLock() != null;
    } catch (IOException noLocks) {
      return false;
    }
  }

  private static void deleteAbandoned(Path parent, String prefix) {
    String[] names = parent.toFile().list((folder, name) -> name.startsWith(prefix));
    for (String name : Objects.requireNonNullElse(names, new String[0])) {
      deleteIfAbandoned(parent.resolve(name));
    }
  }

  private static void deleteIfAbandoned(Path folder) {
    try {
      if (!OPEN.contains(folder) && isAbandoned(folder)) {
        Disk.deleteTree(folder);
      }
    } catch (IOException | ToolException | UncheckedIOException ignored) {
      // It is another user's, or another command is deleting it.
    }
  }

  private static boolean isAbandoned(Path folder) throws IOException {
    if (!Files.isDirectory(folder, LinkOption.NOFOLLOW_LINKS)) {
      return false;
    }
    try (FileChannel file = FileChannel.open(folder.resolve(LOCK), StandardOpenOption.WRITE)) {
      return isLocked(file);
    }
  }
}
