package chanclock.cli;

import chanclock.analyzer.Analyzer;
import chanclock.analyzer.merge.Reports;
import chanclock.analyzer.model.Trace;
import chanclock.analyzer.model.TraceReader;
import chanclock.analyzer.result.Report;
import chanclock.cli.launch.GoArguments;
import chanclock.cli.launch.Launch;
import chanclock.cli.launch.Outcome;
import chanclock.cli.launch.Scratch;
import chanclock.cli.launch.TraceFiles;
import chanclock.instrumenter.toolchain.GoTool;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** What {@code run} and {@code test} share: instrument, run, analyze, report. */
abstract class LaunchCommand implements Callable<Integer> {
  private final Console console;
  private List<String> goArguments = List.of();

  @Mixin private IncludeOption include;
  @Mixin private ReportOptions reports;

  @Option(
      names = "--trace",
      paramLabel = "FILE",
      description = "Keep the trace there. Several traces go into a folder of that name.")
  private Optional<Path> keptTrace = Optional.empty();

  LaunchCommand(Console console) {
    this.console = console;
  }

  void setGoArguments(List<String> arguments) {
    goArguments = arguments;
  }

  abstract GoArguments parse(List<String> arguments);

  /** This machine's share of the packages. */
  GoArguments share(GoTool go, GoArguments arguments) {
    return arguments;
  }

  abstract Launch prepare(GoTool go, GoArguments arguments, List<String> includes, Path scratch);

  @Override
  public Integer call() {
    GoArguments typed = parse(goArguments);
    reports.check(console);
    keptTrace
        .filter(path -> !Files.isDirectory(path))
        .ifPresent(path -> OutputFiles.checkWritable(path, console));
    GoTool go = GoTool.in(console.resolve(Path.of(typed.directory())));
    GoArguments arguments = share(go, typed);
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
      Outcome outcome = launch.run(scratch.folder("traces"));
      outcome.remark().ifPresent(console::say);
      List<Path> traces = outcome.traces();
      if (keptTrace.isPresent()) {
        traces = TraceFiles.keep(traces, console.resolve(keptTrace.get()));
      }
      List<Report> parts = new ArrayList<>(List.of(launch.emptyReport(outcome)));
      parts.addAll(analyze(traces));
      boolean found = reports.publish(Reports.joinRuns(parts), console, console.err());
      if (!launch.instrumented().buildErrors().isEmpty()) {
        console.say("some packages do not build, and were not tested");
        return ExitCode.TOOL_FAILED;
      }
      return found || outcome.failed()
          ? ExitCode.FINDING_OR_FAILED_PROGRAM
          : ExitCode.NOTHING_FOUND;
    }
  }

  private List<Report> analyze(List<Path> traces) {
    List<Report> parts = new ArrayList<>();
    try (Progress progress = console.progress("analysing")) {
      for (Path file : traces) {
        progress.show("analysing trace " + (parts.size() + 1) + " of " + traces.size());
        Trace trace = TraceReader.read(file);
        reports.adoption.learn(trace.program());
        parts.add(Analyzer.analyze(trace));
      }
    }
    return parts;
  }
}
