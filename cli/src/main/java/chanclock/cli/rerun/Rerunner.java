package chanclock.cli.rerun;

import chanclock.analyzer.explore.Observation;
import chanclock.analyzer.explore.Rerun;
import chanclock.analyzer.result.SchedulerClock;
import chanclock.analyzer.steering.Plan;
import chanclock.cli.launch.Interrupts;
import chanclock.cli.launch.Launch;
import chanclock.cli.launch.SchedulerBuild;
import chanclock.cli.launch.Scratch;
import chanclock.cli.launch.TraceFiles;
import chanclock.trace.ToolException;
import chanclock.trace.proto.Status;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;

/** Makes steered runs, any number at once. */
public final class Rerunner {
  /** The scheduler ends a run at its limit. If it cannot, the launcher does so this much later. */
  private static final long KILL_MARGIN_MILLIS = 2000;

  /** Analyses the trace that a run left. */
  public interface Observer {
    Observation observe(Path trace, boolean failed);

    /** Adds the predictions, if {@link #observe} leaves them out. */
    default Observation predict(Observation seen) {
      return seen;
    }
  }

  /** Who sees a run. */
  enum Streams {
    /** It has no input, and its output is only read for a failure. */
    HIDDEN,
    SHOWN,
    /** Delve has the terminal, and the run may stand still for any time. */
    DEBUGGER
  }

  /**
   * One run to make.
   *
   * @param limitMillis after this long on its own clock, the run counts as hung
   * @param quietMillis how long a virtual clock waits in real time when only input could help
   */
  record Request(
      String mainPackage,
      List<String> tests,
      Plan plan,
      long limitMillis,
      long quietMillis,
      Streams streams) {
    SchedulerClock clock() {
      boolean hasVirtual = SchedulerBuild.bestClock() == SchedulerClock.VIRTUAL;
      return hasVirtual ? plan.policy().clock() : SchedulerClock.REAL;
    }

    /** A breakpoint stops a virtual clock too, so only the real one needs its limit taken away. */
    List<String> lines() {
      List<String> lines = new ArrayList<>(plan.lines());
      if (streams != Streams.DEBUGGER || clock() == SchedulerClock.VIRTUAL) {
        lines.addAll(List.of("limit " + limitMillis, "quiet " + quietMillis));
      }
      return lines;
    }
  }

  private final Launch launch;
  private final Scratch scratch;
  private final Observer observer;
  private final AtomicInteger folders = new AtomicInteger();

  public Rerunner(Launch launch, Scratch scratch, Observer observer) {
    this.launch = launch;
    this.scratch = scratch;
    this.observer = observer;
  }

  /** Writes a plan where a process can read it. */
  public static Path write(Plan plan, Path folder) {
    return write(plan.lines(), folder);
  }

  /** Returns nothing if the run left no trace, or the user interrupted it. */
  Optional<Rerun> run(Request request) {
    boolean debugs = request.streams() == Streams.DEBUGGER;
    ProcessBuilder command =
        launch.binary(
            request.mainPackage(),
            request.tests(),
            scratch,
            new SchedulerBuild(request.clock(), debugs));
    Path folder = scratch.folder("run-" + folders.incrementAndGet());
    // A child of the program finds this file in use, and writes beside it.
    Path trace = folder.resolve("out.pb");
    Map<String, String> environment = command.environment();
    environment.put(Launch.TRACE_VARIABLE, trace.toString());
    environment.put(Launch.PLAN_VARIABLE, write(request.lines(), folder).toString());
    // The race detector would sleep for a second at each exit. The user's own options come last,
    // and win.
    environment.merge("GORACE", "atexit_sleep_ms=0", (users, ours) -> ours + " " + users);
    RunOutput output = new RunOutput(folder.resolve("output.txt"), request.streams());
    try {
      long start = System.nanoTime();
      Process process = output.start(command);
      await(process, debugs ? Long.MAX_VALUE : request.limitMillis() + KILL_MARGIN_MILLIS, trace);
      output.finish();
      if (trace.toFile().length() == 0 || Interrupts.wasInterrupted()) {
        return Optional.empty();
      }
      // Delve's exit status is its own.
      Observation seen = observer.observe(trace, debugs || process.exitValue() != 0);
      return Optional.of(
          new Rerun(
              seen,
              () -> observer.predict(seen),
              seen.failed() ? output.tail() : "",
              TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - start)));
    } finally {
      scratch.discard(folder);
    }
  }

  private static Path write(List<String> lines, Path folder) {
    Path file = folder.resolve("plan.txt");
    try {
      return Files.write(file, lines);
    } catch (IOException e) {
      throw ToolException.cannot("write", file, e);
    }
  }

  private static void await(Process process, long millis, Path trace) {
    try {
      if (process.waitFor(millis, TimeUnit.MILLISECONDS)) {
        return;
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    process.descendants().forEach(ProcessHandle::destroyForcibly);
    process.destroyForcibly().onExit().join();
    if (Files.exists(trace)) {
      TraceFiles.explainUnknownEnding(trace, Status.Ending.TIME_LIMIT);
    }
  }
}
