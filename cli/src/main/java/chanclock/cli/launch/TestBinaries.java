package chanclock.cli.launch;

import chanclock.instrumenter.Fingerprint;
import chanclock.instrumenter.Instrumented;
import chanclock.instrumenter.toolchain.GoFlags;
import chanclock.instrumenter.toolchain.GoPackage;
import chanclock.instrumenter.toolchain.GoTool;
import chanclock.trace.ToolException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

/** Test binaries for re-runs, each built once and started as {@code go test} starts it. */
public final class TestBinaries {
  /** The flags that change what tests do, and not how often or how they print. */
  private static final Set<String> PASSED_ON =
      Set.of("short", "cpu", "parallel", "shuffle", "skip", "run", "bench", "benchtime");

  /**
   * The default of -parallel is GOMAXPROCS, which the scheduler sets to 1. A fixed number lets
   * parallel tests overlap, and a schedule replay on any machine.
   */
  private static final int PARALLEL_TESTS = 16;

  private record Binary(String mainPackage, SchedulerBuild variant) {}

  private final GoTool go;
  private final GoArguments arguments;
  private final Instrumented instrumented;
  private final Map<Binary, Path> built = new ConcurrentHashMap<>();

  TestBinaries(GoTool go, GoArguments arguments, Instrumented instrumented) {
    this.go = go;
    this.arguments = arguments;
    this.instrumented = instrumented;
  }

  ProcessBuilder command(
      String mainPackage, List<String> tests, Scratch scratch, SchedulerBuild variant) {
    GoPackage tested =
        instrumented.targets().stream()
            .filter(target -> mainPackage.equals(target.importPath() + ".test"))
            .findFirst()
            .orElseThrow(
                () -> new ToolException(mainPackage + ": not the tests of a package named here"));
    Path binary =
        built.computeIfAbsent(
            new Binary(mainPackage, variant), unused -> build(tested, scratch, variant));
    List<String> command = variant.command(arguments.execWords(go), binary);
    // The scheduler ends a run that hangs, so there is no timeout. With -v, the tracer sees which
    // line fails a test.
    command.addAll(List.of("-test.paniconexit0", "-test.v", "-test.parallel=" + PARALLEL_TESTS));
    Stream.concat(go.flags().stream(), arguments.flags().stream())
        .filter(flag -> flag.startsWith("-") && PASSED_ON.contains(GoFlags.name(flag)))
        .forEach(flag -> command.add("-test." + flag.replaceFirst("^-+", "")));
    if (!tests.isEmpty()) {
      command.add(only(tests, "run"));
      arguments.value("bench").ifPresent(any -> command.add(only(tests, "bench")));
    }
    arguments.rest().stream().filter(word -> !word.matches("--?args")).forEach(command::add);
    ProcessBuilder process = GoTool.processIn(Path.of(tested.directory()), command);
    // The tracer gives t.Deadline its value from this.
    String timeout = GoFlags.value(go.withDefaults(arguments.flags()), "timeout").orElse("10m");
    process.environment().put("CHANCLOCK_TEST_TIMEOUT", timeout);
    return process;
  }

  /** Narrows a flag to these top-level tests, and keeps the user's pattern for their subtests. */
  private String only(List<String> tests, String flag) {
    String typed = arguments.value(flag).orElse("");
    String subtests = typed.matches("[^|/]*/[^|]*") ? typed.substring(typed.indexOf('/')) : "";
    return "-test.%s=^(%s)$%s".formatted(flag, String.join("|", tests), subtests);
  }

  private Path build(GoPackage tested, Scratch scratch, SchedulerBuild variant) {
    String name = tested.importPath().replaceAll(".*/", "") + ".test";
    Path binary =
        scratch
            .folder("binary-" + Fingerprint.of(tested.importPath(), variant.folderName()))
            .resolve(name + go.environment().executableSuffix());
    List<String> build =
        new ArrayList<>(
            List.of(
                "test", "-c", "-vet=off", "-o=" + binary, "-overlay=" + instrumented.overlay()));
    build.addAll(variant.addTo(arguments.buildFlags(), go));
    boolean namedByFiles = tested.importPath().equals("command-line-arguments");
    build.addAll(namedByFiles ? arguments.packages() : List.of(tested.importPath()));
    GoTool.output(go.command(build));
    return binary;
  }
}
