package chanclock.instrumenter;

import chanclock.instrumenter.facts.FileFacts;
import chanclock.instrumenter.facts.PackageRequest;
import chanclock.instrumenter.facts.TypeFacts;
import chanclock.instrumenter.rewrite.RewriteOptions;
import chanclock.instrumenter.rewrite.RewrittenFile;
import chanclock.instrumenter.rewrite.SourceRewriter;
import chanclock.instrumenter.toolchain.GoEnvironment;
import chanclock.instrumenter.toolchain.GoPackage;
import chanclock.instrumenter.toolchain.GoVersion;
import chanclock.trace.ToolException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** Rewrites the packages that have changed since the last time, their files in parallel. */
record UnitRewriter(
    Project project, GoEnvironment go, List<GoPackage> build, boolean marksOrigins) {

  /** The result for every file of the units. */
  Map<Path, FileResult> rewrite(List<Unit> units) {
    List<String> dependencies =
        units.stream().filter(it -> !it.own()).map(it -> it.source().importPath()).toList();
    RewriteCache cache =
        new RewriteCache(
            project.home().resolve("cache"),
            Fingerprint.of(
                Bundle.version(),
                project.tracerImport(),
                dependencies,
                marksOrigins,
                go.version()));
    Map<Path, FileResult> results = new HashMap<>();
    for (Unit unit : units) {
      cache.load(unit).ifPresent(files -> files.forEach(it -> results.put(it.file(), it)));
    }
    List<Unit> changed =
        units.stream().filter(it -> !results.keySet().containsAll(it.source().files())).toList();
    if (changed.isEmpty()) {
      return results;
    }

    Map<Path, FileFacts> facts = loadFacts(changed, units);
    Map<Path, Unit> unitOfFile = new HashMap<>();
    changed.forEach(unit -> unit.source().files().forEach(file -> unitOfFile.put(file, unit)));
    List.copyOf(unitOfFile.keySet()).parallelStream()
        .map(file -> rewriteFile(file, unitOfFile.get(file), facts.get(file)))
        .forEachOrdered(result -> results.put(result.file(), result));
    for (Unit unit : changed) {
      cache.store(unit, unit.source().files().stream().map(results::get).toList());
    }
    return results;
  }

  private Map<Path, FileFacts> loadFacts(List<Unit> changed, List<Unit> all) {
    Map<String, String> exportById = new HashMap<>();
    build.forEach(it -> exportById.put(it.id(), it.export()));
    List<PackageRequest> requests = changed.stream().map(it -> request(it, exportById)).toList();
    Set<String> instrumented =
        all.stream().map(it -> it.source().importPath()).collect(Collectors.toSet());
    return TypeFacts.load(HelperPrograms.facts(go), requests, instrumented, go.arch());
  }

  private static PackageRequest request(Unit unit, Map<String, String> exportById) {
    GoPackage source = unit.source();
    Map<String, String> exports = new HashMap<>();
    source.imports().forEach(id -> exports.put(id, exportById.getOrDefault(id, "")));
    source.importMap().forEach((path, id) -> exports.put(path, exportById.getOrDefault(id, "")));
    exports.values().removeIf(String::isEmpty);
    return new PackageRequest(
        source.importPath(),
        source.files(),
        exports,
        source.isAssumedToCompile() && source.cgoFiles().isEmpty());
  }

  private FileResult rewriteFile(Path file, Unit unit, FileFacts facts) {
    RewriteOptions options =
        new RewriteOptions(
            project.tracerImport(),
            blankImport(file, unit),
            unit.language(),
            unit.testMainFile().equals(Optional.of(file)),
            marksOrigins,
            GoVersion.isAtLeast(go.version(), 27));
    try {
      Optional<RewrittenFile> rewritten =
          SourceRewriter.rewrite(file, Disk.read(file), facts, options);
      return new FileResult(
          file, rewritten, rewritten.map(RewrittenFile::warnings).orElse(List.of()));
    } catch (ToolException e) {
      return FileResult.untraced(file, e.getMessage());
    }
  }

  /**
   * The package that a file imports for its side effect. An entry file imports the table of
   * positions, and one file of every package imports the tracer. Go initialises a package as soon
   * as its imports are ready, so if only some packages waited for the tracer, the order of
   * initialisation would change.
   */
  private Optional<String> blankImport(Path file, Unit unit) {
    if (unit.entryFiles().contains(file)) {
      return Optional.of(project.programImport());
    }
    return Optional.of(project.tracerImport())
        .filter(it -> unit.firstFile().equals(Optional.of(file)));
  }
}
