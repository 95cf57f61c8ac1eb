package chanclock.instrumenter;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.GsonBuilder;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.UnaryOperator;

/** The files that {@code go -overlay} swaps in, and the JSON that lists them. */
final class Overlay {
  private final Path folder;
  private final Map<Path, Path> replacements = new TreeMap<>();

  Overlay(Path folder) {
    this.folder = folder;
  }

  /**
   * Makes vet, which go test runs, name the original and not our copy. It fixes how the path is
   * spelled, so it is not for an overlay that the user may reach through another symlink.
   */
  static byte[] namedAs(Path original, byte[] content) {
    if (original.toString().contains("\n")) {
      return content;
    }
    return ("//line " + original + ":1:1\n" + new String(content, UTF_8)).getBytes(UTF_8);
  }

  /** Puts the original's name for the path of our copy, which may not outlast the message. */
  static String withOriginalName(String errorLine) {
    return errorLine.replaceFirst("^.*[/\\\\]\\.(.+\\.go)\\.\\p{XDigit}{16}\\.go", "$1");
  }

  void replace(Path original, byte[] content) {
    // cgo takes only ".go" files. The dot in front hides it from the user's `gofmt -l .`.
    String name = "." + original.getFileName() + "." + Fingerprint.of(original) + ".go";
    Path file = folder.resolve("files").resolve(name);
    Disk.write(file, content);
    replacements.put(original, file);
  }

  /**
   * Writes the list with absolute paths. Go compares paths as text, so it has each file both as the
   * user reached it and with the symlinks to {@code root} resolved.
   */
  Path write(Path root) {
    Disk.keepOnly(folder.resolve("files"), new HashSet<>(replacements.values()));
    Path realRoot = real(root);
    Map<String, String> entries = entries(UnaryOperator.identity());
    entries.putAll(
        entries(path -> path.startsWith(root) ? realRoot.resolve(root.relativize(path)) : path));
    return writeJson(folder.resolve("overlay-absolute.json"), entries);
  }

  /** Writes the list for a go command in the folder above ours, by whatever path it got there. */
  void writeRelative(Path root) {
    Path directory = folder.getParent();
    writeJson(
        directory.resolve(Instrumented.LOCAL_OVERLAY),
        entries(path -> isNear(path, root) ? directory.relativize(path) : path));
  }

  private boolean isNear(Path path, Path root) {
    return path.startsWith(root) || path.startsWith(folder);
  }

  private Map<String, String> entries(UnaryOperator<Path> spell) {
    Map<String, String> entries = new TreeMap<>();
    replacements.forEach(
        (from, to) -> entries.put(spell.apply(from).toString(), spell.apply(to).toString()));
    return entries;
  }

  private static Path writeJson(Path file, Map<String, String> entries) {
    Disk.write(
        file, new GsonBuilder().setPrettyPrinting().create().toJson(Map.of("Replace", entries)));
    return file;
  }

  private static Path real(Path path) {
    try {
      return path.toRealPath();
    } catch (IOException e) {
      return path;
    }
  }
}
