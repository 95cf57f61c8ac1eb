package chanclock.cli.launch;

import chanclock.trace.proto.Status;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;

/**
 * A finished run.
 *
 * @param millis how long it took
 */
public record Outcome(int exitCode, List<Path> traces, long millis) {

  /** Java reports death by signal N as this plus N. */
  private static final int SIGNALLED = 128;

  /** Runs a command on the user's streams, and gathers the traces that it leaves. */
  static Outcome of(
      ProcessBuilder command,
      Path traceFolder,
      Optional<Path> plan,
      Optional<Consumer<InputStream>> outputReader) {
    command.environment().put(Launch.TRACE_VARIABLE, traceFolder.toString());
    command.environment().put(Launch.WATCH_VARIABLE, "1");
    command
        .environment()
        .compute(Launch.PLAN_VARIABLE, (name, inherited) -> plan.map(Path::toString).orElse(null));
    long start = System.nanoTime();
    int exitCode = Interrupts.runInForeground(command, outputReader);
    long millis = TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - start);
    List<Path> traces = TraceFiles.below(traceFolder);
    if (exitCode > SIGNALLED || Interrupts.wasInterrupted()) {
      traces.forEach(trace -> TraceFiles.explainUnknownEnding(trace, Status.Ending.SIGNALLED));
    }
    return new Outcome(exitCode, traces, millis);
  }

  public boolean failed() {
    return exitCode != 0;
  }
}
