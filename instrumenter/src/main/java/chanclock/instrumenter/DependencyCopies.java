package chanclock.instrumenter;

import chanclock.instrumenter.toolchain.GoModule;
import chanclock.instrumenter.toolchain.GoTool;
import chanclock.trace.ToolException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;

/**
 * Makes dependencies rewritable. Go refuses to overlay a file in the module cache, so such a module
 * is copied to the user's cache folder, and an overlaid go.mod or go.work replaces it with the
 * copy.
 */
final class DependencyCopies {
  private final GoTool go;
  private final Map<String, Path> copyOfModule = new TreeMap<>();

  DependencyCopies(GoTool go) {
    this.go = go;
  }

  /** Where the build will look for a file of the unit. */
  Path locate(Unit unit, Path file) {
    GoModule module = unit.source().module();
    if (module == null || module.main() || !file.startsWith(go.environment().moduleCache())) {
      return file;
    }
    Path copy = copyOfModule.computeIfAbsent(module.path(), path -> copy(module));
    return copy.resolve(Path.of(module.directory()).relativize(file));
  }

  /** By module: the folder of each copy that has been made. */
  Map<String, Path> folders() {
    return copyOfModule;
  }

  private static Path copy(GoModule module) {
    Path original = Path.of(module.directory());
    // Named as in the module cache, since a test may look at the name of its folder.
    String name = "modules/" + Fingerprint.of(original, module.path());
    return UserCache.entry(name, draft -> fill(draft.resolve(original.getFileName()), module))
        .resolve(original.getFileName());
  }

  private static void fill(Path copy, GoModule module) {
    Path original = Path.of(module.directory());
    for (Path path : Disk.walk(original)) {
      Path target = copy.resolve(original.relativize(path));
      try {
        if (Files.isDirectory(path)) {
          Files.createDirectories(target);
        } else {
          Files.write(target, Files.readAllBytes(path)); // Without the cache's read-only mode.
        }
      } catch (IOException e) {
        throw ToolException.cannot("write", target, e);
      }
    }
    if (!Files.exists(copy.resolve("go.mod"))) {
      Disk.write(copy.resolve("go.mod"), "module " + module.path() + "\n");
    }
  }
}
