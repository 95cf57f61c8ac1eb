package chanclock.instrumenter.rewrite;

import chanclock.instrumenter.facts.FileFacts;
import chanclock.instrumenter.facts.PackageRequest;
import chanclock.instrumenter.facts.TypeFacts;
import chanclock.instrumenter.toolchain.GoTool;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The go command and the type-facts helper, for tests of the rewriter alone. */
final class Workbench {
  static final Path ROOT = Path.of(System.getProperty("chanclock.root"));
  static final Path CASES = ROOT.resolve("instrumenter/src/test/resources/rewrites");
  private static final Path HELPER = buildHelper();

  private Workbench() {}

  /** Runs a command that must succeed, and returns its output. A trace lands in the folder. */
  static String run(Path folder, String... command) {
    ProcessBuilder process = GoTool.processIn(folder, List.of(command));
    process.environment().putAll(Map.of("GOFLAGS", "-buildvcs=false", "GOWORK", "off"));
    process.environment().remove("CHANCLOCK_TRACE");
    return GoTool.output(process);
  }

  /** The export data of a module's packages and of all that they import. */
  static Map<String, String> exports(Path module, String... patterns) {
    Stream<String> list =
        Stream.of("go", "list", "-export", "-deps", "-f", "{{.ImportPath}} {{.Export}}");
    Map<String, String> exports = new HashMap<>();
    run(module, Stream.concat(list, Stream.of(patterns)).toArray(String[]::new))
        .lines()
        .map(line -> line.split(" ", 2))
        .forEach(words -> exports.put(words[0], words[1]));
    return exports;
  }

  /** Facts for files, of which those in one folder are one package. */
  static Map<Path, FileFacts> facts(List<Path> files, Map<String, String> exports) {
    List<PackageRequest> packages =
        files.stream().collect(Collectors.groupingBy(Path::getParent)).values().stream()
            .map(group -> new PackageRequest("example.com/case", group, exports))
            .toList();
    return TypeFacts.load(HELPER, packages, Set.of(), "amd64");
  }

  static List<Path> filesUnder(Path folder, String suffix) throws IOException {
    try (Stream<Path> paths = Files.walk(folder)) {
      return paths
          .filter(path -> Files.isRegularFile(path) && path.toString().endsWith(suffix))
          .sorted()
          .toList();
    }
  }

  static Path write(Path file, byte[] content) {
    try {
      Files.createDirectories(file.getParent());
      return Files.write(file, content);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Path buildHelper() {
    Path binary = ROOT.resolve("instrumenter/target/facts-under-test");
    run(ROOT.resolve("instrumenter/src/main/go"), "go", "build", "-o", binary.toString(), ".");
    return binary;
  }
}
