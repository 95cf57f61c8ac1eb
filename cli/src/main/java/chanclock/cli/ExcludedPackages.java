package chanclock.cli;

import chanclock.analyzer.result.Position;
import chanclock.analyzer.suppress.Exclusion;
import chanclock.instrumenter.PackagePattern;
import java.io.File;
import java.nio.file.Path;

/** Reads a pattern of {@code --exclude} as the go command would. */
final class ExcludedPackages {
  private ExcludedPackages() {}

  static Exclusion matching(String typed, Path here) {
    if (typed.matches("\\.\\.?(/.*)?") || new File(typed).isAbsolute()) {
      PackagePattern folders = new PackagePattern(slashes(here.resolve(typed)));
      return new Exclusion(typed, (root, at) -> folders.matches(folder(here.resolve(root), at)));
    }
    PackagePattern importPaths = new PackagePattern(typed);
    // The external tests of a package go with it.
    return new Exclusion(
        typed, (root, at) -> importPaths.matches(at.packagePath().replaceFirst("_test$", "")));
  }

  private static String folder(Path root, Position at) {
    return slashes(root.resolve(at.file()).getParent());
  }

  private static String slashes(Path path) {
    return path.normalize().toString().replace(File.separatorChar, '/');
  }
}
