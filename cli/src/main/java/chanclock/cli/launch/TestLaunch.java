package chanclock.cli.launch;

import chanclock.instrumenter.InstrumentRequest;
import chanclock.instrumenter.Instrumented;
import chanclock.instrumenter.Instrumenter;
import chanclock.instrumenter.toolchain.GoFlags;
import chanclock.instrumenter.toolchain.GoTool;
import chanclock.trace.proto.Status;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Tests, which {@code go test} itself runs, so that they pass, fail and print as always. */
public record TestLaunch(Instrumented instrumented, GoTool go, GoArguments arguments)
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
    return new TestLaunch(new Instrumenter(go, request).writeAndVerify(), go, arguments);
  }

  @Override
  public Outcome run(Path traceFolder) {
    List<String> test = new ArrayList<>(List.of("test", "-overlay=" + instrumented.overlay()));
    if (!GoFlags.has(go.flags(), "count")) {
      test.add("-count=1"); // Any -count turns the cache of results off.
    }
    test.addAll(arguments.flags());
    test.addAll(arguments.packages());
    test.addAll(arguments.rest());
    ProcessBuilder tests = go.command(test);
    tests.environment().put(TRACE_VARIABLE, traceFolder.toString());
    int exitCode = Interrupts.runInForeground(tests);
    List<Path> traces = TraceFiles.below(traceFolder);
    if (Interrupts.wasInterrupted()) {
      traces.forEach(trace -> TraceFiles.explainUnknownEnding(trace, Status.Ending.SIGNALLED));
    }
    return new Outcome(exitCode != 0, traces, Optional.empty());
  }
}
