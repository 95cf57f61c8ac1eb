package chanclock.instrumenter;

import chanclock.instrumenter.toolchain.GoEnvironment;
import chanclock.instrumenter.toolchain.GoList;
import chanclock.instrumenter.toolchain.GoModule;
import chanclock.instrumenter.toolchain.GoVersion;
import chanclock.trace.ToolException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * The module or workspace around the user's folder.
 *
 * @param host the main module that the tracer becomes a package of
 * @param withoutModule whether the files have no go.mod, so that the host module exists only in the
 *     overlay
 * @param home the .chanclock folder: in the host, or in the user's cache if the host is read-only
 */
record Project(Path root, GoModule host, Optional<Path> goWork, boolean withoutModule, Path home) {
  static final String FOLDER = ".chanclock";

  /** The module that has the tracer if the host is read-only. */
  static final String OUTSIDE_MODULE = "chanclock.invalid/home";

  static Project find(GoList list, boolean namesFiles) {
    GoEnvironment go = list.go().environment();
    Path directory = list.go().directory();
    if (go.goMod().isEmpty() && go.goWork().isEmpty()) {
      if (go.moduleFile().isEmpty()) {
        throw new ToolException(directory + ": chanclock needs Go modules; unset GO111MODULE");
      }
      if (!namesFiles) {
        throw new ToolException(
            directory
                + ": no go.mod here or in a folder above; run `go mod init`, or name the .go file");
      }
      return withoutModule(directory, GoVersion.language(go.version()));
    }
    List<GoModule> modules = list.mainModules();
    if (modules.isEmpty() || modules.get(0).directory() == null) {
      throw new ToolException(
          go.goWork().orElse(directory) + ": the go command finds no main module");
    }
    GoModule host = modules.get(0);
    Path root = go.goWork().map(Path::getParent).orElse(Path.of(host.directory()));
    return new Project(root, host, go.goWork(), false, homeOf(host, root));
  }

  private static Project withoutModule(Path directory, String language) {
    String goMod = directory.resolve("go.mod").toString();
    GoModule host =
        new GoModule("chanclock.invalid", null, true, directory.toString(), goMod, language, null);
    return new Project(directory, host, Optional.empty(), true, homeOf(host, directory));
  }

  private static Path homeOf(GoModule host, Path root) {
    Path inside = Path.of(host.directory(), FOLDER);
    if (Disk.canWriteIn(inside)) {
      return inside;
    }
    if (Files.exists(root.resolve("vendor/modules.txt"))) {
      throw new ToolException(
          inside
              + ": cannot write, and a module with a vendor folder cannot import the tracer from elsewhere; make that one folder writable");
    }
    String goMod = "module %s\n\ngo %s\n".formatted(OUTSIDE_MODULE, host.language());
    return UserCache.entry(
            "projects/" + Fingerprint.of(host.directory(), goMod),
            draft -> Disk.write(draft.resolve("go.mod"), goMod))
        .resolve(FOLDER);
  }

  boolean isReadOnly() {
    return !home.equals(Path.of(host.directory(), FOLDER));
  }

  String tracerImport() {
    return homeImport() + "/tracer";
  }

  String programImport() {
    return homeImport() + "/program";
  }

  private String homeImport() {
    return (isReadOnly() ? OUTSIDE_MODULE : host.path()) + "/" + FOLDER;
  }

  /** The path by which reports name a file: relative to the root if it is inside it. */
  String display(Path file) {
    return Disk.slashes(file.startsWith(root) ? root.relativize(file) : file);
  }
}
