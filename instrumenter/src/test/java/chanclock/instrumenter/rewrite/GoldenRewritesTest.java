package chanclock.instrumenter.rewrite;

import static chanclock.instrumenter.rewrite.Workbench.CASES;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import chanclock.instrumenter.facts.FileFacts;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/**
 * Each folder in a module under {@code rewrites/} is a case. A file is rewritten to its {@code
 * .golden} twin, or left alone if it has none. The result passes vet against the real tracer, and
 * prints what the original prints, line numbers included. {@code -Dgolden.update} rewrites the
 * twins.
 */
class GoldenRewritesTest {
  private static final String VET_OF_GO_TEST =
      "go vet -atomic -bool -buildtags -directive -errorsas -ifaceassert -nilfunc -printf -slog"
          + " -stringintconv -tests ./...";

  @TempDir Path copy;
  @TempDir Path binaries;

  @TestFactory
  List<DynamicTest> currentModule() throws IOException {
    return check("current", "1.25");
  }

  @TestFactory
  List<DynamicTest> moduleFromBeforeGenerics() throws IOException {
    return check("old", "1.13");
  }

  private List<DynamicTest> check(String name, String goVersion) throws IOException {
    Path module = CASES.resolve(name);
    String tracer = "example.com/" + name + "/.chanclock/tracer";
    installTracer(tracer);
    Files.copy(module.resolve("go.mod"), copy.resolve("go.mod"));
    List<Path> files = Workbench.filesUnder(module, ".go");
    Map<Path, FileFacts> facts =
        Workbench.facts(files, Workbench.exports(module, "./...", "testing"));

    List<DynamicTest> tests = new ArrayList<>();
    RewriteOptions options = new RewriteOptions(tracer, Optional.empty(), goVersion, false);
    for (Path file : files) {
      byte[] source = Files.readAllBytes(file);
      Path relative = module.relativize(file);
      Optional<RewrittenFile> result =
          SourceRewriter.rewrite(relative, source, facts.get(file), options);
      Workbench.write(copy.resolve(relative), result.map(it -> it.text(1)).orElse(source));
      tests.add(dynamicTest(relative + " matches its twin", () -> compare(file, result)));
    }
    tests.add(dynamicTest("vet passes", () -> Workbench.run(copy, VET_OF_GO_TEST.split(" "))));
    tests.add(
        dynamicTest(
            "output is the same",
            () -> assertThat(outputs(copy, "rewritten")).isEqualTo(outputs(module, "original"))));
    return tests;
  }

  /** What each program prints, and what the module's tests do. */
  private Map<String, String> outputs(Path module, String label) throws IOException {
    Path folder = Files.createDirectory(binaries.resolve(label));
    Workbench.run(module, "go", "build", "-ldflags=-s", "-o", folder.toString(), "./...");
    Map<String, String> outputs = new TreeMap<>();
    for (Path program : Workbench.filesUnder(folder, "")) {
      outputs.put(program.getFileName().toString(), Workbench.run(binaries, program.toString()));
    }
    assertThat(outputs).isNotEmpty().doesNotContainValue("");
    for (Path test : Workbench.filesUnder(module, "_test.go")) {
      String output = Workbench.run(test.getParent(), "go", "test", "-v", "-count=1", "-vet=off");
      outputs.put(module.relativize(test).toString(), output.replaceAll("\\d+\\.\\d+s", ""));
    }
    return outputs;
  }

  private static void compare(Path file, Optional<RewrittenFile> result) throws IOException {
    Path twin = Path.of(file + ".golden");
    Optional<String> text = result.map(GoldenRewritesTest::withWarnings);
    if (Boolean.getBoolean("golden.update") && text.isPresent()) {
      Files.writeString(twin, text.get());
    }
    assertThat(text.orElse(null)).isEqualTo(Files.exists(twin) ? Files.readString(twin) : null);
  }

  private static String withWarnings(RewrittenFile result) {
    StringBuilder text = new StringBuilder(result.body());
    result.warnings().forEach(warning -> text.append("// warning: ").append(warning).append('\n'));
    return text.toString();
  }

  private void installTracer(String importPath) throws IOException {
    Path source = Workbench.ROOT.resolve("instrumenter/target/classes/go/tracer");
    for (Path file : Workbench.filesUnder(source, "")) {
      String text = Files.readString(file).replace("\"chanclock/tracer", '"' + importPath);
      if (file.toString().endsWith(".go")) {
        text = BuildConstraint.require(text, "go1.25");
      }
      Path target = copy.resolve(".chanclock/tracer").resolve(source.relativize(file));
      Workbench.write(target, text.getBytes(UTF_8));
    }
  }
}
