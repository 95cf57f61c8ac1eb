package chanclock.cli.launch;

import chanclock.instrumenter.InstrumentRequest;
import chanclock.instrumenter.Instrumented;
import chanclock.instrumenter.Instrumenter;
import chanclock.instrumenter.toolchain.GoFlags;
import chanclock.instrumenter.toolchain.GoTool;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Tests, which {@code go test} itself runs, so that they pass, fail and print as always. */
public record TestLaunch(
    Instrumented instrumented, GoTool go, GoArguments arguments, TestBinaries binaries)
    implements Launch {

  public static TestLaunch prepare(
      GoTool go, GoArguments arguments, List<String> includes, Path scratch) {
    InstrumentRequest request =
        new InstrumentRequest(
            arguments.packages(),
            includes,
            arguments.buildFlags(),
            InstrumentRequest.Tests.MAINLY,
            Optional.of(scratch));
    Instrumented instrumented = new Instrumenter(go, request).writeAndVerify();
    return new TestLaunch(
        instrumented, go, arguments, new TestBinaries(go, arguments, instrumented));
  }

  @Override
  public Outcome run(Path traceFolder, Optional<Path> plan) {
    List<String> test = new ArrayList<>(List.of("test", "-overlay=" + instrumented.overlay()));
    if (!GoFlags.has(go.flags(), "count")) {
      test.add("-count=1"); // Any -count turns the cache of results off.
    }
    test.addAll(TracerFlags.addTo(arguments.flags(), go.flags(), go.environment().version()));
    if (arguments.packagesTyped()) {
      test.addAll(arguments.packages());
    }
    test.addAll(arguments.rest());
    return Outcome.of(go.command(test), traceFolder, plan);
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
