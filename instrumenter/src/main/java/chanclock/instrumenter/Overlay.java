package chanclock.instrumenter;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.GsonBuilder;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.UnaryOperator;

/** The files that {@code go -overlay} swaps in, and the JSON that lists them. */
final class Overlay {
  private final Path folder;
  private final Map<Path, Path> replacements = new TreeMap<>();
  private final Set<Path> alwaysAbsolute = new HashSet<>();
  private String fingerprint = "";

  Overlay(Path folder) {
    this.folder = folder;
  }

  /**
   * Adds a line directive, so that vet, which go test runs, names the original and not the
   * rewritten copy. The directive fixes how the path is spelled, so do not use it in an overlay
   * that the user may reach through another symlink.
   */
  static byte[] withLineDirective(Path original, byte[] content) {
    if (original.toString().contains("\n")) {
      return content;
    }
    return ("//line " + original + ":1:1\n" + new String(content, UTF_8)).getBytes(UTF_8);
  }

  /**
   * Replaces the path of a rewritten copy in an error by the original's name, since the copy may be
   * deleted before the user reads the error.
   */
  static String withOriginalName(String errorLine) {
    return errorLine.replaceFirst("^.*[/\\\\]\\.(.+\\.go)\\.\\p{XDigit}{16}\\.go", "$1");
  }

  void replace(Path original, byte[] content) {
    // cgo takes only ".go" files. The dot in front hides it from the user's `gofmt -l .`.
    String name = "." + original.getFileName() + "." + Fingerprint.of(original) + ".go";
    Path file = folder.resolve("files").resolve(name);
    Disk.write(file, content);
    replacements.put(original, file);
    fingerprint = Fingerprint.of(fingerprint, original, new String(content, ISO_8859_1));
  }

  /** Like {@link #replace}, but even the relative overlay names the original by its whole path. */
  void replaceByAbsolutePath(Path original, byte[] content) {
    replace(original, content);
    alwaysAbsolute.add(original);
  }

  Path folder() {
    return folder;
  }

  /** A hash of what replaces what. It does not depend on the overlay's own folder. */
  String fingerprint() {
    return fingerprint;
  }

  /**
   * Writes the overlay's JSON with absolute paths. Go compares paths as text, so each file is
   * listed twice: as the user reached it, and with the symlinks to {@code root} resolved.
   */
  Path write(Path root) {
    Disk.keepOnly(folder.resolve("files"), new HashSet<>(replacements.values()));
    Path realRoot = real(root);
    Map<String, String> entries = entries(UnaryOperator.identity());
    entries.putAll(
        entries(path -> path.startsWith(root) ? realRoot.resolve(root.relativize(path)) : path));
    return writeJson(folder.resolve("overlay-absolute.json"), entries);
  }

  /**
   * Writes the overlay's JSON with paths relative to the folder above this one, where the user will
   * run go.
   */
  void writeRelative(Path root) {
    Path directory = folder.getParent();
    writeJson(
        directory.resolve(Instrumented.LOCAL_OVERLAY),
        entries(path -> isRelative(path, root) ? directory.relativize(path) : path));
  }

  private boolean isRelative(Path path, Path root) {
    return !alwaysAbsolute.contains(path) && (path.startsWith(root) || path.startsWith(folder));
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
