package chanclock.instrumenter;

import chanclock.instrumenter.rewrite.BuildConstraint;
import chanclock.instrumenter.toolchain.GoVersion;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Set;

/**
 * Puts the tracer on disk as a package of the main module. It then needs no line in go.mod, and
 * works with vendoring, vet and assembly, which a package that is only in the overlay does not.
 */
final class TracerInstaller {
  private static final String OWN_IMPORT = "\"chanclock/tracer";

  private TracerInstaller() {}

  static void install(Project project) {
    hide(project.home());
    Path folder = project.home().resolve("tracer");
    Set<Path> installed = new HashSet<>();
    Bundle.files("go/tracer")
        .forEach(
            (name, text) -> {
              Path file = folder.resolve(name);
              Disk.write(file, name.endsWith(".go") ? adapt(text, project) : text);
              installed.add(file);
            });
    Disk.keepOnly(folder, installed);
    Disk.write(programFile(project), "// The overlay replaces this file.\npackage program\n");
  }

  /** The file that the overlay fills with the table of positions. */
  static Path programFile(Project project) {
    return project.home().resolve("program").resolve("program.go");
  }

  static void hide(Path folder) {
    Disk.write(folder.resolve(".gitignore"), "*\n");
  }

  /** The constraint gives the tracer its own language version, however old the module's is. */
  private static String adapt(String source, Project project) {
    return BuildConstraint.require(
        source.replace(OWN_IMPORT, '"' + project.tracerImport()), GoVersion.OLDEST);
  }
}
