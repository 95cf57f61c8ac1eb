package chanclock.cli.launch;

import chanclock.analyzer.result.RunStatus;
import chanclock.analyzer.result.TestResult;
import chanclock.instrumenter.Fingerprint;
import chanclock.instrumenter.InstrumentRequest;
import chanclock.instrumenter.Instrumented;
import chanclock.instrumenter.Instrumenter;
import chanclock.instrumenter.LinkCache;
import chanclock.instrumenter.toolchain.GoFlags;
import chanclock.instrumenter.toolchain.GoTool;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** Tests, which {@code go test} itself runs, so that they pass, fail and print as always. */
public record TestLaunch(
    Instrumented instrumented, GoTool go, GoArguments arguments, TestBinaries binaries)
    implements Launch {

  public static TestLaunch prepare(
      GoTool go, GoArguments arguments, List<String> includes, Path scratch) {
    InstrumentRequest request =
        arguments.request(includes, InstrumentRequest.Tests.MAINLY, scratch);
    Instrumented instrumented =
        new Instrumenter(go, request).writeAndVerify(TracerFlags.addTo(request.buildFlags(), go));
    return new TestLaunch(
        instrumented, go, arguments, new TestBinaries(go, arguments, instrumented));
  }

  @Override
  public Outcome run(Path traceFolder, Optional<Path> plan) {
    return Outcome.of(goTest(), traceFolder, plan, Optional.empty());
  }

  /** Like {@link #run(Path, Optional)}, but go's stdout goes to a reader. */
  public Outcome run(Path traceFolder, Optional<Path> plan, Consumer<InputStream> reader) {
    return Outcome.of(goTest(), traceFolder, plan, Optional.of(reader));
  }

  /** A package with tests that left no trace has failed before they began: in vet or the linker. */
  @Override
  public RunStatus explainFailure(RunStatus traced, boolean failed) {
    List<String> unbuilt = new ArrayList<>(instrumented.brokenPackages());
    if (failed && unbuilt.isEmpty() && traced.failedTests().isEmpty()) {
      Set<String> ran =
          traced.tests().stream().map(TestResult::packagePath).collect(Collectors.toSet());
      instrumented.testedPackages().stream().filter(it -> !ran.contains(it)).forEach(unbuilt::add);
    }
    return Launch.super.explainFailure(
        traced.plus(new RunStatus(true, List.of(), unbuilt, traced.shard())), failed);
  }

  private ProcessBuilder goTest() {
    List<String> test = new ArrayList<>(List.of("test", "-overlay=" + instrumented.overlay()));
    if (!GoFlags.has(go.flags(), "count")) {
      test.add("-count=1"); // Any -count turns the cache of results off.
    }
    test.addAll(TracerFlags.forFirstRun(LinkCache.addTo(arguments.flags(), go), go, instrumented));
    if (arguments.packagesTyped()) {
      test.addAll(arguments.packages());
    }
    if (GoFlags.has(go.withDefaults(arguments.flags()), "fuzz")) {
      // Some of the tracer is compiled into the user's packages, so a few inputs are new only to
      // it.
      test.add(
          "-test.fuzzcachedir="
              + instrumented
                  .home()
                  .resolve("fuzz")
                  .resolve(Fingerprint.of(instrumented.testedPackages())));
    }
    test.addAll(arguments.rest());
    return go.command(test);
  }

  /** Notices the traces in a folder whose test binaries have exited. */
  public FinishedTraces finishedTraces(Path traceFolder) {
    return new FinishedTraces(traceFolder, arguments.execWords(go).isEmpty());
  }

  /**
   * Whether untraced code may have set a timer that will call the tests' code. It reads sources.
   */
  public boolean mayHaveUntracedTimers() {
    return UntracedTimers.mayExist(go, arguments, instrumented);
  }

  /** Go gives the test binary of a package main that package's own path, without ".test". */
  @Override
  public String mainPackage(String traced) {
    boolean lacksSuffix =
        instrumented.targets().stream()
            .anyMatch(target -> target.name().equals("main") && target.importPath().equals(traced));
    return lacksSuffix ? traced + ".test" : traced;
  }

  @Override
  public ProcessBuilder binary(
      String mainPackage, List<String> tests, Scratch scratch, SchedulerBuild variant) {
    return binaries.command(mainPackage, tests, scratch, variant);
  }
}
