package chanclock.cli;

import chanclock.analyzer.explore.Campaign;
import chanclock.analyzer.merge.Reports;
import chanclock.analyzer.result.Report;
import chanclock.analyzer.steering.ScheduleFile;
import chanclock.cli.events.TestEventStream;
import chanclock.cli.launch.GoArguments;
import chanclock.cli.launch.KeptTrace;
import chanclock.cli.launch.Launch;
import chanclock.cli.launch.Scratch;
import chanclock.cli.launch.Shard;
import chanclock.cli.launch.TestLaunch;
import chanclock.cli.rerun.Budget;
import chanclock.cli.rerun.Proofs;
import chanclock.instrumenter.toolchain.GoTool;
import chanclock.trace.ToolException;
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
abstract class LaunchCommand implements Callable<Integer>, TakesGoArguments {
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

  @Override
  public void setGoArguments(List<String> arguments) {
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
    checkSizeCap();
    reports.check(console);
    keptTrace
        .filter(path -> !Files.isDirectory(path))
        .ifPresent(path -> OutputFiles.checkWritable(path, console));
    checkCoverProfile(typed);
    Optional<ScheduleFile> schedule = reruns.replay.map(ScheduleFile::read);
    GoTool go = GoTool.in(console.resolve(Path.of(typed.directory())));
    // Shards divide the packages. If there are too few of those, they divide the exploration
    // instead.
    boolean dividesExploration = reruns.explores() && hasFewPackages(shard.value, go, typed);
    GoArguments arguments = dividesExploration ? typed : share(shard.value, go, typed);
    if (arguments.packages().isEmpty()) {
      boolean isQuiet = printsTestEvents(go, arguments);
      if (!isQuiet) {
        console.say("no package is left for this shard");
      }
      Verdict empty =
          reports.adoption.judge(inShard(Reports.merge(List.of())), ExitCode.NOTHING_FOUND);
      return reports.publish(empty, isQuiet, console, console.err());
    }
    Optional<TestEventStream> events =
        Optional.of(new TestEventStream(console.out().writer()))
            .filter(it -> schedule.isEmpty() && printsTestEvents(go, arguments));
    try (Scratch scratch = new Scratch()) {
      Launch launch =
          console.during(
              "instrumenting and building",
              () -> prepare(go, arguments, include.patterns, scratch.folder("overlay")));
      Optional<KeptTrace> kept = keptTrace.map(console::resolve).map(KeptTrace::new);
      try {
        Investigation runs =
            new Investigation(
                console, launch, scratch, proofs(launch), reports, search.limit, kept, events);
        Investigation.Result result;
        if (schedule.isPresent()) {
          result =
              runs.replay(
                  console.resolve(reruns.replay.orElseThrow()), schedule.get(), reruns.debug);
        } else if (reruns.reruns()) {
          result =
              runs.runAndRerun(settings(dividesExploration ? shard.value : Shard.WHOLE), budget);
        } else {
          result = runs.runOnce();
        }
        return conclude(launch, arguments, result, events);
      } finally {
        events.ifPresent(TestEventStream::abandon);
        kept.ifPresent(KeptTrace::close);
      }
    }
  }

  /** Whether go's output is the stream of {@code go test -json}. */
  boolean printsTestEvents(GoTool go, GoArguments arguments) {
    return false;
  }

  /** Go would run no test, which reads as a failed build. */
  private void checkCoverProfile(GoArguments typed) {
    Path folder = Path.of(typed.directory()).resolve(typed.value("outputdir").orElse(""));
    typed
        .value("coverprofile")
        .filter(file -> !file.isEmpty())
        .ifPresent(file -> OutputFiles.checkWritable(folder.resolve(file).normalize(), console));
  }

  /** The tracer would only warn, and go test hides the output of a package that passes. */
  private static void checkSizeCap() {
    String cap = System.getenv().getOrDefault("CHANCLOCK_MAX_MB", "");
    if (!cap.matches("(0*[1-9]\\d{0,8})?")) {
      throw new ToolException(
          "CHANCLOCK_MAX_MB="
              + cap
              + ": it must be a positive whole number of megabytes, such as 512");
    }
  }

  private int conclude(
      Launch launch,
      GoArguments arguments,
      Investigation.Result result,
      Optional<TestEventStream> events) {
    boolean isBroken = !launch.instrumented().buildErrors().isEmpty();
    Verdict verdict =
        reports.adoption.judge(
            inShard(result.report()), ExitCode.of(isBroken, result.programFailed()));
    events.ifPresent(stream -> reports.finish(stream, verdict, console));
    // Tools that read the stream take each line on stderr for an error.
    boolean isQuiet =
        events.isPresent()
            && verdict.failing().isEmpty()
            && (verdict.exitCode() == ExitCode.NOTHING_FOUND || result.programFailed());
    int exitCode = reports.publish(verdict, isQuiet, console, console.err());
    if (isBroken && !isQuiet) {
      console.say("some packages do not build, and were not tested");
    }
    if (result.programFailed() && launch instanceof TestLaunch) {
      arguments.rest().stream()
          .takeWhile(word -> !GoArguments.endsFlags(word))
          .flatMap(word -> GoArgumentSplitter.withTwoDashes(word, command).stream())
          .forEach(
              option ->
                  console.say(
                      "%s went to the tests; did you mean %s?"
                          .formatted(option.substring(1), option)));
    }
    return exitCode;
  }

  private Report inShard(Report report) {
    return report.with(report.status().inShard(shard.value.toString()));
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
