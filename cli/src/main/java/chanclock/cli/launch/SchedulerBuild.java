package chanclock.cli.launch;

import chanclock.analyzer.result.SchedulerClock;
import chanclock.instrumenter.toolchain.GoTool;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * One way to build a program with the scheduler.
 *
 * @param debugs it is built without optimisations, and runs under Delve
 */
public record SchedulerBuild(SchedulerClock clock, boolean debugs) {
  /** The clock to try first. Go has no virtual one on Windows. */
  public static SchedulerClock bestClock() {
    return System.getProperty("os.name").startsWith("Windows")
        ? SchedulerClock.REAL
        : SchedulerClock.VIRTUAL;
  }

  List<String> addTo(List<String> flags, GoTool go) {
    List<String> extended =
        TracerFlags.addTo(
            go.withoutCoverage(flags),
            go.flags(),
            go.environment().version(),
            clock == SchedulerClock.VIRTUAL
                ? List.of("chanclock_scheduler", "faketime")
                : List.of("chanclock_scheduler"));
    if (debugs) {
      extended.add("-gcflags=all=-N -l");
    }
    return extended;
  }

  /** The words of a command up to the program's own arguments. */
  List<String> command(List<String> execWords, Path binary) {
    if (debugs) {
      return new ArrayList<>(List.of("dlv", "exec", binary.toString(), "--"));
    }
    List<String> command = new ArrayList<>(execWords);
    command.add(binary.toString());
    return command;
  }

  String folderName() {
    return clock.label() + (debugs ? "-debug" : "");
  }
}
