package chanclock.cli;

import static java.util.concurrent.TimeUnit.SECONDS;

import chanclock.analyzer.Analyzer;
import chanclock.analyzer.blocking.Hang;
import chanclock.analyzer.model.Trace;
import chanclock.analyzer.model.TraceReader;
import chanclock.analyzer.report.HangNotice;
import chanclock.cli.launch.Launch;
import chanclock.cli.launch.Stalls;
import chanclock.cli.launch.TestLaunch;
import chanclock.cli.launch.TraceFiles;
import chanclock.trace.ToolException;
import chanclock.trace.proto.Status;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Analyses the traces of stalled processes while they run. It says when main or a test is stuck,
 * and ends a test binary once that is proven. A program is left to go on.
 */
final class HangWatcher implements AutoCloseable {
  /** It rests for so many times as long as its last analysis took. */
  private static final int REST_FACTOR = 4;

  /** A hang that is only likely is mentioned when it has lasted so long. */
  private static final long PATIENCE_NANOS = SECONDS.toNanos(6);

  /** One hang, however often it is seen. */
  private record Sighting(Path trace, String subject, String message) {}

  private final Console console;
  private final Launch launch;
  private final Path folder;
  private final Path copy;
  private final Poller poller = new Poller();
  private final Map<Sighting, Long> firstSeen = new HashMap<>();
  private final Set<Sighting> mentioned = new HashSet<>();
  private final List<Path> ended = new ArrayList<>();
  private Boolean mayHaveUntracedTimers;

  /**
   * Starts to watch.
   *
   * @param copy a file of its own, outside the folder of traces
   */
  HangWatcher(Console console, Launch launch, Path folder, Path copy) {
    this.console = console;
    this.launch = launch;
    this.folder = folder;
    this.copy = copy;
    poller.start("hangs", REST_FACTOR, this::judgeStalls);
  }

  /** Call it once the processes have ended. */
  @Override
  public void close() {
    poller.close();
    ended.forEach(trace -> TraceFiles.explainUnknownEnding(trace, Status.Ending.STUCK));
  }

  private void judgeStalls() {
    try {
      for (Path trace : Stalls.in(folder)) {
        Stalls.take(trace, copy);
        judge(trace, TraceReader.read(copy));
      }
    } catch (IOException | ToolException | OutOfMemoryError torn) {
      // The copy of a trace that is being written can be torn. Another stall or the report follows.
    }
  }

  private void judge(Path file, Trace trace) {
    for (Hang hang : Analyzer.hangs(trace)) {
      if (poller.isClosed() || ended.contains(file)) {
        continue;
      }
      boolean isProven = isProven(hang);
      Sighting sighting = new Sighting(file, hang.subject(), hang.finding().message());
      long since = firstSeen.computeIfAbsent(sighting, unused -> System.nanoTime());
      String notice =
          HangNotice.of(
              hang.finding(), hang.subject(), isProven, trace.program().getRoot(), console.here());
      if (isProven && launch instanceof TestLaunch && !hang.subject().isEmpty()) {
        end(file, trace.process().getPid(), notice);
      } else if ((isProven || System.nanoTime() - since > PATIENCE_NANOS)
          && mentioned.add(sighting)) {
        console.say(notice + " It is left to go on; Ctrl-C ends it and gives the report.");
      }
    }
  }

  /**
   * A program in which every goroutine is blocked and no timer is pending is ended by Go itself.
   */
  private boolean isProven(Hang hang) {
    if (hang.proof() == Hang.Proof.UNLESS_UNTRACED_TIMER && launch instanceof TestLaunch tests) {
      if (mayHaveUntracedTimers == null) {
        mayHaveUntracedTimers = tests.mayHaveUntracedTimers();
      }
      return !mayHaveUntracedTimers;
    }
    return hang.proof() == Hang.Proof.CERTAIN;
  }

  private void end(Path trace, long pid, String notice) {
    TraceFiles.ownProcess(pid)
        .ifPresent(
            process -> {
              console.say(notice + " Ending the tests of its package.");
              ended.add(trace);
              // go test waits for children that still have the binary's output.
              List<ProcessHandle> children = process.descendants().toList();
              process.destroyForcibly();
              children.forEach(ProcessHandle::destroyForcibly);
            });
  }
}
