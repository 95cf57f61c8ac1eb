package chanclock.cli;

import chanclock.analyzer.explore.Campaign;
import chanclock.analyzer.merge.Reports;
import chanclock.analyzer.steering.ScheduleFile;
import chanclock.cli.launch.GoArguments;
import chanclock.cli.launch.Launch;
import chanclock.cli.launch.Scratch;
import chanclock.cli.launch.Shard;
import chanclock.cli.rerun.Budget;
import chanclock.cli.rerun.Proofs;
import chanclock.instrumenter.toolchain.GoTool;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** What {@code run} and {@code test} share: instrument, run, analyze, report. */
abstract class LaunchCommand implements Callable<Integer> {
  private final Console console;
  private List<String> goArguments = List.of();

  @Spec private CommandSpec command;
  @Mixin private IncludeOption include;
  @Mixin private RerunOptions reruns;
  @Mixin private ReportOptions reports;
  @Mixin private ShardOption shard;
  @Mixin private SearchOption search;

  @Option(
      names = "--trace",
      paramLabel = "FILE",
      description = "Keep the trace in FILE. Several traces go into a folder of that name.")
  private Optional<Path> keptTrace = Optional.empty();

  LaunchCommand(Console console) {
    this.console = console;
  }

  void setGoArguments(List<String> arguments) {
    goArguments = arguments;
  }

  abstract GoArguments parse(List<String> arguments);

  /** This machine's share of the packages. */
  GoArguments share(Shard machine, GoTool go, GoArguments arguments) {
    return arguments;
  }

  /** Whether some machine would be left without a package. */
  boolean hasFewPackages(Shard machine, GoTool go, GoArguments arguments) {
    return true;
  }

  abstract Launch prepare(GoTool go, GoArguments arguments, List<String> includes, Path scratch);

  @Override
  public Integer call() {
    GoArguments typed = parse(goArguments);
    Budget budget = reruns.budget();
    reports.check(console);
    keptTrace
        .filter(path -> !Files.isDirectory(path))
        .ifPresent(path -> OutputFiles.checkWritable(path, console));
    Optional<ScheduleFile> schedule = reruns.replay.map(ScheduleFile::read);
    GoTool go = GoTool.in(console.resolve(Path.of(typed.directory())));
    // Shards divide the packages. If there are too few of those, they divide the exploration
    // instead.
    boolean dividesExploration = reruns.explores() && hasFewPackages(shard.value, go, typed);
    GoArguments arguments = dividesExploration ? typed : share(shard.value, go, typed);
    if (arguments.packages().isEmpty()) {
      console.say("no package is left for this shard");
      reports.publish(Reports.merge(List.of()), console, console.err());
      return ExitCode.NOTHING_FOUND;
    }
    try (Scratch scratch = new Scratch()) {
      Launch launch =
          console.during(
              "instrumenting and building",
              () -> prepare(go, arguments, include.patterns, scratch.folder("overlay")));
      Investigation runs =
          new Investigation(
              console,
              launch,
              scratch,
              proofs(launch),
              reports,
              search.limit,
              keptTrace.map(console::resolve));
      Investigation.Result result;
      if (schedule.isPresent()) {
        result =
            runs.replay(console.resolve(reruns.replay.orElseThrow()), schedule.get(), reruns.debug);
      } else if (reruns.reruns()) {
        result = runs.runAndRerun(settings(dividesExploration ? shard.value : Shard.WHOLE), budget);
      } else {
        result = runs.runOnce();
      }
      return conclude(launch, result);
    }
  }

  private int conclude(Launch launch, Investigation.Result result) {
    boolean found = reports.publish(result.report(), console, console.err());
    if (!launch.instrumented().buildErrors().isEmpty()) {
      console.say("some packages do not build, and were not tested");
      return ExitCode.TOOL_FAILED;
    }
    return found || result.programFailed()
        ? ExitCode.FINDING_OR_FAILED_PROGRAM
        : ExitCode.NOTHING_FOUND;
  }

  private Campaign.Settings settings(Shard guesses) {
    long seed = reruns.seed * guesses.count() + guesses.number();
    return new Campaign.Settings(
        reruns.explores(), seed, guesses::owns, guesses.count(), reruns.hasRunCount());
  }

  private Proofs proofs(Launch launch) {
    List<String> words = new ArrayList<>();
    include.patterns.forEach(pattern -> words.add("--include=" + pattern));
    words.addAll(goArguments);
    return new Proofs(launch.instrumented(), console.here(), command.name(), words);
  }
}
