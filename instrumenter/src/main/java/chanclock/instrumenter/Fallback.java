package chanclock.instrumenter;

import chanclock.instrumenter.toolchain.GoPackage;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Takes back the rewrites of packages that compiled before, and do not now. It goes by what has
 * stopped compiling, since go may attach the error to another package, or name no file in it.
 *
 * @param original the build without the overlay
 */
record Fallback(List<GoPackage> original, List<Unit> units, Map<Path, FileResult> results) {
  /** Returns whether it took any back. */
  boolean takeBack(List<GoPackage> rebuilt) {
    Set<String> compiledBefore = ids(original, GoPackage::compiles);
    Set<String> failing = ids(rebuilt, it -> !it.compiles());
    List<GoPackage> broken =
        rebuilt.stream().filter(it -> !it.compiles() && compiledBefore.contains(it.id())).toList();
    boolean changed = false;
    for (GoPackage failed : broken) {
      // Otherwise go never got to it.
      if (failed.imports().stream().noneMatch(failing::contains)) {
        changed |= takeBack(suspects(failed), error(failed, broken));
      }
    }
    return changed;
  }

  private boolean takeBack(List<Path> suspects, String error) {
    List<Path> named = suspects.stream().filter(file -> names(error, file)).toList();
    String cause =
        error
            .lines()
            .filter(line -> !line.startsWith("#"))
            .findFirst()
            .map(Overlay::withOriginalName)
            .orElse("");
    for (Path file : named.isEmpty() ? suspects : named) {
      results.put(
          file,
          FileResult.leftAsItIs(file, file + ": go rejects the rewritten code (" + cause + ")"));
    }
    return !suspects.isEmpty();
  }

  /** Its rewritten files. The main package that go test generates stands for what it imports. */
  private List<Path> suspects(GoPackage failed) {
    List<String> ids = failed.isGeneratedTestMain() ? failed.imports() : List.of(failed.id());
    List<String> importPaths = ids.stream().map(GoPackage::importPathOf).toList();
    return units.stream()
        .filter(unit -> importPaths.contains(unit.source().importPath()))
        .flatMap(unit -> unit.source().files().stream())
        .filter(file -> !failed.isGeneratedTestMain() || EntryFiles.isTest(file))
        .filter(file -> results.get(file).rewritten().isPresent())
        .toList();
  }

  private static String error(GoPackage failed, List<GoPackage> broken) {
    return (failed.error() == null ? broken : List.of(failed))
        .stream()
            .filter(it -> it.error() != null)
            .map(it -> it.error().message())
            .findFirst()
            .orElse("it does not say why");
  }

  /** An error in data.go says nothing of a.go. */
  private static boolean names(String error, Path file) {
    String name = Pattern.quote(file.getFileName().toString());
    return Pattern.compile("(?<![\\w-])" + name + "\\b").matcher(error).find();
  }

  private static Set<String> ids(List<GoPackage> build, Predicate<GoPackage> wanted) {
    return build.stream().filter(wanted).map(GoPackage::id).collect(Collectors.toSet());
  }
}
