package chanclock.instrumenter;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import chanclock.instrumenter.toolchain.GoList;
import chanclock.instrumenter.toolchain.GoPackage;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Lists a build with its tests, but compiles a package's tests only if other tests import them. The
 * type checker needs no more, and a large package's tests take the compiler minutes and gigabytes.
 */
final class UncompiledTests {
  private final List<GoPackage> graph;
  private final Set<String> imported;
  private final Map<String, GoPackage> compiled = new HashMap<>();

  private UncompiledTests(List<GoPackage> graph) {
    this.graph = graph;
    imported = importsOf(graph.stream());
  }

  static List<GoPackage> list(GoList go, List<String> patterns) {
    UncompiledTests build = new UncompiledTests(go.importGraph(patterns));
    build.add(
        go.packages(Stream.concat(patterns.stream(), build.importsOfTests()).toList(), false));
    List<String> importedTests = build.missing().map(GoPackage::testedPath).distinct().toList();
    if (!importedTests.isEmpty()) {
      build.add(go.packages(importedTests, true));
    }
    // Profile-guided builds name their copies of a package by what else is on the command line.
    return build.missing().findAny().isPresent()
        ? go.packages(patterns, true)
        : build.graph.stream().map(build::complete).toList();
  }

  private void add(List<GoPackage> listed) {
    listed.forEach(it -> compiled.putIfAbsent(it.id(), it));
  }

  private Stream<String> importsOfTests() {
    Set<String> ids = importsOf(graph.stream().filter(UncompiledTests::isOfTests));
    return graph.stream()
        .filter(it -> ids.contains(it.id()) && it.id().equals(it.importPath()))
        .map(GoPackage::id);
  }

  /** The packages that must be compiled, and have not been. */
  private Stream<GoPackage> missing() {
    return graph.stream()
        .filter(it -> imported.contains(it.id()) || !(isOfTests(it) || it.dependencyOnly()))
        .filter(it -> !compiled.containsKey(it.id()) && !it.isGeneratedTestMain());
  }

  private GoPackage complete(GoPackage listed) {
    if (compiled.containsKey(listed.id())) {
      return listed.compiledAs(compiled.get(listed.id()));
    }
    if (listed.error() != null) {
      return listed;
    }
    List<GoPackage> inputs =
        Stream.concat(Stream.of(listed.importPath()), listed.imports().stream())
            .map(compiled::get)
            .filter(Objects::nonNull)
            .toList();
    // Package unsafe has no export data either.
    if (inputs.stream().anyMatch(it -> !it.standard() && it.failsToBuild())) {
      return listed;
    }
    List<String> parts = new ArrayList<>();
    inputs.forEach(it -> parts.add(it.buildId()));
    listed.files().stream()
        .filter(EntryFiles::isTest)
        .forEach(file -> parts.add(Fingerprint.of(new String(Disk.read(file), ISO_8859_1))));
    return listed.assumedToCompile(Fingerprint.of(parts));
  }

  private static boolean isOfTests(GoPackage source) {
    return !source.forTest().isEmpty();
  }

  /** The main package that go test generates is not rewritten, so its imports do not count. */
  private static Set<String> importsOf(Stream<GoPackage> packages) {
    return packages
        .filter(it -> !it.isGeneratedTestMain())
        .flatMap(it -> it.imports().stream())
        .collect(Collectors.toSet());
  }
}
