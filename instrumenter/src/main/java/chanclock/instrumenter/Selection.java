package chanclock.instrumenter;

import chanclock.instrumenter.toolchain.GoPackage;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BinaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The packages of a build that are to be rewritten.
 *
 * @param units dependencies first, so that an edit to the user's code renumbers none of their sites
 */
record Selection(List<Unit> units, List<String> warnings) {
  /**
   * These dependencies are always traced: programs synchronize through x/sync, and goleak and
   * testify's assertions must get stack traces without the tracer's frames.
   */
  private static final List<PackagePattern> ALWAYS =
      Stream.of(
              "golang.org/x/sync/...",
              "go.uber.org/goleak/...",
              "github.com/stretchr/testify/assert")
          .map(PackagePattern::new)
          .toList();

  static Selection of(List<GoPackage> build, Project project, InstrumentRequest request) {
    List<PackagePattern> includes = request.includes().stream().map(PackagePattern::new).toList();
    List<GoPackage> candidates =
        build.stream().filter(it -> !it.standard() && !it.isGeneratedTestMain()).toList();
    List<String> warnings = new ArrayList<>();
    for (PackagePattern include : includes) {
      if (candidates.stream().noneMatch(include::matches)) {
        warnings.add(
            "--include %s matches no dependency of this build outside the standard library"
                .formatted(include));
      }
    }
    Set<String> wantedFolders =
        candidates.stream()
            .filter(it -> isOwn(it) || !it.dependencyOnly() || isIncluded(it, includes))
            .map(GoPackage::directory)
            .collect(Collectors.toSet());
    // go list repeats a package for each test binary that recompiles it; one copy has all files.
    Map<String, Map<String, GoPackage>> byFolderAndName = new LinkedHashMap<>();
    for (GoPackage candidate : candidates) {
      if (candidate.compiles() && wantedFolders.contains(candidate.directory())) {
        byFolderAndName
            .computeIfAbsent(candidate.directory(), folder -> new LinkedHashMap<>())
            .merge(
                candidate.name(),
                candidate,
                BinaryOperator.maxBy(Comparator.comparingInt(it -> it.goFiles().size())));
      }
    }
    List<Unit> units = new ArrayList<>();
    for (Map<String, GoPackage> folder : byFolderAndName.values()) {
      Optional<Path> testMain =
          EntryFiles.testMainFile(folder.values(), request.scratch().isEmpty());
      for (GoPackage source : folder.values()) {
        String language = (source.module() == null ? project.host() : source.module()).language();
        units.add(
            new Unit(
                source,
                language,
                isOwn(source),
                EntryFiles.of(source),
                testMain.filter(source.files()::contains)));
      }
    }
    units.sort(Comparator.comparing(Unit::own));
    return new Selection(units, warnings);
  }

  private static boolean isOwn(GoPackage source) {
    return source.module() == null || source.module().isLocal();
  }

  private static boolean isIncluded(GoPackage source, List<PackagePattern> includes) {
    return Stream.concat(ALWAYS.stream(), includes.stream()).anyMatch(it -> it.matches(source));
  }
}
