package chanclock.instrumenter;

import chanclock.instrumenter.toolchain.GoPackage;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** Takes back the rewrites of files that compiled before, and do not now. */
record Fallback(List<Unit> units, Map<Path, FileResult> results) {

  /** Returns whether it took any back. */
  boolean takeBack(List<GoPackage> rebuilt) {
    boolean changed = false;
    for (GoPackage failed : rebuilt) {
      if (failed.error() == null) {
        continue;
      }
      for (Unit unit : units) {
        if (isSamePackage(unit.source(), failed)) {
          changed |= takeBack(unit, failed.error().message());
        }
      }
    }
    return changed;
  }

  /** A test variant that we did not take, because it was broken already, has more files. */
  private static boolean isSamePackage(GoPackage original, GoPackage failed) {
    return original.importPath().equals(failed.importPath())
        && original.goFiles().containsAll(failed.goFiles());
  }

  private boolean takeBack(Unit unit, String error) {
    List<Path> rewritten =
        unit.source().files().stream()
            .filter(it -> results.get(it).rewritten().isPresent())
            .toList();
    List<Path> named =
        rewritten.stream().filter(it -> error.contains(it.getFileName().toString())).toList();
    String cause = error.lines().filter(line -> !line.startsWith("#")).findFirst().orElse("");
    for (Path file : named.isEmpty() ? rewritten : named) {
      results.put(
          file,
          FileResult.leftAsItIs(file, file + ": go rejects the rewritten code (" + cause + ")"));
    }
    return !rewritten.isEmpty();
  }
}
