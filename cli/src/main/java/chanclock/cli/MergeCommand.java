package chanclock.cli;

import chanclock.analyzer.merge.Reports;
import chanclock.analyzer.merge.Shards;
import chanclock.analyzer.report.JsonReportReader;
import chanclock.analyzer.result.Report;
import chanclock.analyzer.result.RunStatus;
import chanclock.trace.ToolException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
    name = "merge",
    description = "Join the JSON reports on one module into one report, combining duplicates.",
    footer = {
      ReportOptions.SUMMARY_HELP,
      "%nExamples:",
      "  chanclock merge shard-*.json",
      "  chanclock merge --output all.sarif --output all.html shard-*.json"
    })
final class MergeCommand implements Callable<Integer> {
  private final Console console;

  @Parameters(paramLabel = "REPORT", arity = "1..*", description = "Reports in JSON.")
  private List<Path> inputs;

  @Mixin private ReportOptions reports;

  MergeCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() {
    reports.check(console);
    if (reports.wanted().contains(Format.PERFETTO)) {
      throw new ToolException("an export for Perfetto needs traces, not reports: use analyze");
    }
    // A file that is named twice counts once.
    Map<Path, Report> parts = new LinkedHashMap<>();
    Map<String, String> shards = new LinkedHashMap<>();
    for (Path input : inputs) {
      Report part = JsonReportReader.read(input, console.here());
      if (parts.put(console.resolve(input), part) == null) {
        shards.put(input.toString(), part.status().shard());
      }
    }
    Report merged = Reports.merge(List.copyOf(parts.values()));
    List<String> problems = Shards.problems(shards);
    RunStatus status = problems.isEmpty() ? merged.status() : merged.status().incomplete();
    int leastExitCode =
        ExitCode.of(
            !problems.isEmpty() || !status.failedBuilds().isEmpty(),
            !status.failedTests().isEmpty());
    return reports.publish(
        merged.with(status).plusWarnings(problems), leastExitCode, console, console.out());
  }
}
