package chanclock.instrumenter;

import static java.nio.charset.StandardCharsets.UTF_8;

import chanclock.trace.ToolException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;
import java.util.stream.Stream;

/**
 * File operations that are safe while another chanclock runs, and that fail with a clear message.
 */
public final class Disk {
  private static final String UNFINISHED = ".unfinished";

  private Disk() {}

  static byte[] read(Path file) {
    try {
      return Files.readAllBytes(file);
    } catch (IOException e) {
      throw ToolException.cannot("read", file, e);
    }
  }

  /** Whether the file exists and has this text. */
  static boolean holds(Path file, String text) {
    return Files.isRegularFile(file) && new String(read(file), UTF_8).equals(text);
  }

  static void write(Path file, String text) {
    write(file, text.getBytes(UTF_8));
  }

  /** Replaces the file in one step, and leaves it untouched if it has that content already. */
  static void write(Path file, byte[] content) {
    try {
      if (Files.isRegularFile(file) && Arrays.equals(Files.readAllBytes(file), content)) {
        return;
      }
      Files.createDirectories(file.getParent());
      Path draft = draftOf(file);
      Files.write(draft, content);
      Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException e) {
      throw ToolException.cannot("write", file, e);
    }
  }

  /** Whether files can be made in a folder, which need not exist yet. */
  static boolean canWriteIn(Path folder) {
    return Files.exists(folder)
        ? Files.isDirectory(folder) && Files.isWritable(folder)
        : Files.isWritable(folder.getParent());
  }

  /** A unique temporary name beside the path, to be renamed to it once it is complete. */
  static Path draftOf(Path path) {
    String unique = Long.toHexString(ThreadLocalRandom.current().nextLong());
    return path.resolveSibling("." + unique + UNFINISHED);
  }

  /** Everything in the folder and below, parents first. */
  static List<Path> walk(Path folder) {
    if (!Files.isDirectory(folder)) {
      return List.of();
    }
    try (Stream<Path> paths = Files.walk(folder)) {
      return paths.toList();
    } catch (IOException e) {
      throw ToolException.cannot("list", folder, e);
    }
  }

  /**
   * Removes all other files from one of chanclock's folders, except those that are still being
   * written.
   */
  static void keepOnly(Path folder, Set<Path> wanted) {
    for (Path path : walk(folder)) {
      boolean stale = !wanted.contains(path) && !path.toString().endsWith(UNFINISHED);
      if (stale && Files.isRegularFile(path)) {
        delete(path);
      }
    }
  }

  public static void deleteTree(Path folder) {
    walk(folder).stream().sorted(Comparator.reverseOrder()).forEach(Disk::delete);
  }

  private static void delete(Path path) {
    try {
      Files.deleteIfExists(path);
    } catch (IOException e) {
      throw ToolException.cannot("remove", path, e);
    }
  }

  static String slashes(Path path) {
    return path.toString().replace(path.getFileSystem().getSeparator(), "/");
  }
}
