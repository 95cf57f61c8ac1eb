package chanclock.instrumenter;

import chanclock.instrumenter.toolchain.GoVersion;
import java.io.File;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;

/**
 * Puts the tracer on disk as a package of the main module. It then needs no line in go.mod, and
 * works with vendoring, vet and assembly, which a package that is only in the overlay does not.
 */
final class TracerInstaller {
  private static final String OWN_IMPORT = "\"chanclock/tracer";
  private static final String CONSTRAINT = "//go:build ";

  private TracerInstaller() {}

  static void install(Project project) {
    ignoreInGit(project.home());
    Path folder = project.home().resolve("tracer");
    Path stamp = project.home().resolve("tracer.stamp");
    if (!Disk.holds(stamp, stampOf(folder, project))) {
      copyTo(folder, project);
      Disk.write(stamp, stampOf(folder, project));
    }
    Disk.write(programFile(project), "// The overlay replaces this file.\npackage program\n");
  }

  private static void copyTo(Path folder, Project project) {
    Set<Path> installed = new HashSet<>();
    Bundle.files("go/tracer")
        .forEach(
            (name, text) -> {
              Path file = folder.resolve(name);
              Disk.write(file, name.endsWith(".go") ? adapt(text, project) : text);
              installed.add(file);
            });
    Disk.keepOnly(folder, installed);
  }

  /** It changes with the tracer's version, and when a file of the copy is edited or deleted. */
  private static String stampOf(Path folder, Project project) {
    StringBuilder listing = new StringBuilder();
    list(folder.toFile(), listing);
    return Fingerprint.of(Bundle.version(), project.tracerImport(), listing);
  }

  private static void list(File file, StringBuilder listing) {
    String[] names = file.getName().endsWith(".go") ? null : file.list();
    if (names == null) {
      listing.append(file.getName()).append(file.length()).append(' ').append(file.lastModified());
    } else {
      Arrays.sort(names);
      for (String name : names) {
        list(new File(file, name), listing);
      }
    }
  }

  /** The file that the overlay fills with the table of positions. */
  static Path programFile(Project project) {
    return project.home().resolve("program").resolve("program.go");
  }

  /** Keeps a folder out of git. */
  static void ignoreInGit(Path folder) {
    Disk.write(folder.resolve(".gitignore"), "*\n");
  }

  private static String adapt(String source, Project project) {
    return requireOwnVersion(source.replace(OWN_IMPORT, '"' + project.tracerImport()));
  }

  /**
   * Gives a file the tracer's language version, however old the module's is. The line is as gofmt
   * would write it, since the user's {@code gofmt -l .} also checks the installed tracer.
   */
  private static String requireOwnVersion(String source) {
    if (!source.startsWith(CONSTRAINT)) {
      return CONSTRAINT + GoVersion.OLDEST + "\n\n" + source;
    }
    int end = source.indexOf('\n');
    String condition = source.substring(CONSTRAINT.length(), end);
    boolean isAlternative = condition.replaceAll("\\([^()]*\\)", "").contains("||");
    return "%s%s && %s%s"
        .formatted(
            CONSTRAINT,
            GoVersion.OLDEST,
            isAlternative ? "(" + condition + ")" : condition,
            source.substring(end));
  }
}
