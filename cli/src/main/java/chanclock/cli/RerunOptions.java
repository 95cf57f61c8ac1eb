package chanclock.cli;

import chanclock.cli.rerun.Budget;
import chanclock.trace.ToolException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import picocli.CommandLine.Option;

/** The options that run the program more than once. */
final class RerunOptions {
  /** What a bare --explore stands for: no limit on the whole, and each test's own share. */
  private static final int EACH_TESTS_SHARE = Integer.MAX_VALUE;

  @Option(
      names = "--confirm",
      description =
          "Run again, steered towards each possible finding, and mark it confirmed or"
              + " unconfirmed. The program runs several times, side effects and all.")
  private boolean confirm;

  @Option(
      names = "--explore",
      paramLabel = "RUNS",
      arity = "0..1",
      fallbackValue = "" + EACH_TESTS_SHARE,
      description =
          "Confirm, then try other schedules: 100 to 1000 for each test that has concurrency, within 10 s for each, or --explore=RUNS in all. THE PROGRAM RUNS"
              + " MANY TIMES, several at once, side effects and all. Only the first run reads"
              + " stdin and shows its output.")
  private Optional<Integer> explore = Optional.empty();

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "Seed for the order of --explore's runs. Default: 1.")
  long seed = 1;

  @Option(
      names = "--budget",
      paramLabel = "TIME",
      converter = GoDuration.class,
      description = "Start no re-run after this long, such as 500ms, 90s or 1.5h.")
  private Duration budget;

  @Option(
      names = "--jobs",
      paramLabel = "N",
      description =
          "Make N re-runs at once; use 1 if they share a port or file. Default: one for each core.")
  private int jobs = Runtime.getRuntime().availableProcessors();

  @Option(
      names = "--replay",
      paramLabel = "FILE",
      description = "Reproduce a proven finding by following its schedule file.")
  Optional<Path> replay = Optional.empty();

  @Option(
      names = "--debug",
      description =
          "With --replay: run under Delve, which must be on the PATH as dlv, with no time limit.")
  boolean debug;

  boolean hasRunCount() {
    return explore.filter(runs -> runs != EACH_TESTS_SHARE).isPresent();
  }

  boolean reruns() {
    return confirm || explores();
  }

  boolean explores() {
    return explore.isPresent();
  }

  /** Checks the options, and starts the clock. */
  Budget budget() {
    if (replay.isPresent() && reruns()) {
      throw new ToolException(
          "--replay makes one run, so it cannot go with --confirm or --explore");
    }
    if (debug && replay.isEmpty()) {
      throw new ToolException("--debug needs --replay, which says what to run under the debugger");
    }
    if (jobs < 1 || explore.orElse(1) < 1) {
      throw new ToolException((jobs < 1 ? "--jobs" : "--explore") + " needs a number of 1 or more");
    }
    return new Budget(
        explore.orElse(1), Optional.ofNullable(budget).map(Instant.now()::plus), jobs);
  }
}
