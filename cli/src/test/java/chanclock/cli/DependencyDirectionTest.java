package chanclock.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Dependencies run one way, between modules and between packages. */
class DependencyDirectionTest {
  private static final Map<String, Set<String>> MODULE_MAY_USE =
      Map.of(
          "trace", Set.of(),
          "grammar", Set.of(),
          "instrumenter", Set.of("trace", "grammar"),
          "analyzer", Set.of("trace"),
          "cli", Set.of("trace", "instrumenter", "analyzer"));

  /** Each package may use only those before it. */
  private static final List<String> PACKAGES =
      List.of(
          "trace.proto",
          "trace",
          "grammar",
          "instrumenter.toolchain",
          "instrumenter.facts",
          "instrumenter.rewrite",
          "instrumenter",
          "analyzer.util",
          "analyzer.storage",
          "analyzer.json",
          "analyzer.result",
          "analyzer.model",
          "analyzer.wording",
          "analyzer.reach",
          "analyzer.replay",
          "analyzer.checks",
          "analyzer.pairs",
          "analyzer.blocking",
          "analyzer.hazards",
          "analyzer.predict.common",
          "analyzer.predict.choose",
          "analyzer.predict.filter",
          "analyzer.predict.simulate",
          "analyzer.predict.witness",
          "analyzer.predict",
          "analyzer",
          "analyzer.steering",
          "analyzer.merge",
          "analyzer.explore",
          "analyzer.suppress",
          "analyzer.view",
          "analyzer.report",
          "analyzer.report.html",
          "cli.events",
          "cli.launch",
          "cli.rerun",
          "cli");

  private static final Pattern NAMED = Pattern.compile("\\bchanclock\\.((?:[a-z]+\\.)+)[A-Z]");

  private record Source(String inPackage, Path file, String text) {}

  private record Use(String from, String to, Path file) {}

  private static List<Source> sources() throws IOException {
    List<Source> sources = new ArrayList<>();
    for (String module : MODULE_MAY_USE.keySet()) {
      Path base = Sandbox.ROOT.resolve(module + "/src/main/java/chanclock");
      try (Stream<Path> files = Files.walk(base)) {
        for (Path file : files.filter(Files::isRegularFile).toList()) {
          String inPackage = base.relativize(file.getParent()).toString().replace('/', '.');
          sources.add(new Source(inPackage, file, Files.readString(file)));
        }
      }
    }
    return sources;
  }

  private static List<Use> uses() throws IOException {
    return sources().stream()
        .flatMap(
            source ->
                NAMED
                    .matcher(source.text().replaceAll("(?m)^\\s*(/?\\*|//).*", ""))
                    .results()
                    .map(name -> name.group(1).replaceFirst("\\.$", ""))
                    .map(used -> new Use(source.inPackage(), used, source.file())))
        .toList();
  }

  private static String moduleOf(String name) {
    return name.replaceFirst("\\..*", "");
  }

  @Test
  void instrumenterAndAnalyzerMeetOnlyInTheTrace() throws IOException {
    assertThat(uses())
        .filteredOn(use -> !moduleOf(use.from()).equals(moduleOf(use.to())))
        .isNotEmpty()
        .allMatch(use -> MODULE_MAY_USE.get(moduleOf(use.from())).contains(moduleOf(use.to())));
  }

  @Test
  void packagesUseOnlyEarlierOnes() throws IOException {
    assertThat(PACKAGES).containsAll(sources().stream().map(Source::inPackage).toList());
    assertThat(uses())
        .filteredOn(use -> PACKAGES.indexOf(use.to()) > PACKAGES.indexOf(use.from()))
        .isEmpty();
  }

  @Test
  void onlyTheCommandsAndTheReportWritersPrint() throws IOException {
    Set<String> passOnOthersOutput = Set.of("RunOutput.java", "TestEventStream.java");
    assertThat(sources())
        .filteredOn(source -> !passOnOthersOutput.contains(source.file().getFileName().toString()))
        .filteredOn(source -> source.text().matches("(?s).*(System\\.(out|err)|PrintWriter).*"))
        .extracting(Source::inPackage)
        .isNotEmpty()
        .allMatch(name -> name.equals("cli") || name.startsWith("analyzer.report"));
  }
}
