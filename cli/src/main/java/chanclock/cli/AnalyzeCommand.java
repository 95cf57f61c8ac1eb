package chanclock.cli;

import chanclock.analyzer.Analyzer;
import chanclock.analyzer.merge.Reports;
import chanclock.analyzer.model.Trace;
import chanclock.analyzer.model.TraceReader;
import chanclock.analyzer.report.ClockReport;
import chanclock.analyzer.report.ScheduleReport;
import chanclock.analyzer.result.Report;
import chanclock.cli.launch.LiveTrace;
import chanclock.cli.launch.Scratch;
import chanclock.cli.launch.TraceFiles;
import chanclock.trace.ToolException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "analyze",
    description = "Report on the traces that an instrumented program wrote.",
    footer = {
      ReportOptions.SUMMARY_HELP,
      "%nExamples:",
      "  analyze out.pb",
      "  analyze --format json --output report.json traces/"
    })
final class AnalyzeCommand implements Callable<Integer> {
  private static final String HOW_TO_TRACE =
      ". To get a trace, run `instrument`, and then the go command that it prints, in the folder that it names."
          + " Tests leave one in each package's folder, and `analyze .` reads them all";

  private final Console console;

  @Parameters(
      paramLabel = "TRACE",
      defaultValue = "out.pb",
      description = "Trace files, or folders of them. Default: out.pb.")
  private List<Path> inputs;

  @Mixin private ReportOptions reports;
  @Mixin private SearchOption search;

  @Option(names = "--clocks", description = "First list each event with its vector clocks.")
  private boolean clocks;

  @Option(
      names = "--schedules",
      description = "First list the distinct schedules of a small trace, with their clocks.")
  private boolean schedules;

  /** Has the copies of traces that are still being written. */
  private Optional<Scratch> copies = Optional.empty();

  private int copyCount;

  AnalyzeCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() {
    reports.check(console);
    reports.listLargestInsights();
    List<Path> files = inputs.stream().flatMap(it -> expand(it).stream()).distinct().toList();
    try {
      Report report = Reports.joinRuns(files.stream().map(this::analyze).toList());
      return reports.publish(report, ExitCode.NOTHING_FOUND, console, console.out());
    } finally {
      copies.ifPresent(Scratch::close);
    }
  }

  private Report analyze(Path file) {
    Path stable = LiveTrace.copyIfRunning(file, this::newCopy).orElse(file);
    Supplier<Trace> read = () -> TraceReader.read(stable, file.toString());
    Trace trace = console.during("reading a trace", read);
    reports.adoption.learn(trace.program());
    Report report =
        console.during("analysing a trace", () -> Analyzer.analyze(trace, search.limit));
    PrintWriter listings = (reports.printsData() ? console.err() : console.out()).writer();
    if (clocks) {
      new ClockReport(report.root(), console.here()).write(Analyzer.clocks(trace), listings);
    }
    if (schedules) {
      new ScheduleReport(report.root(), console.here())
          .write(Analyzer.schedules(trace, search.limit), listings);
    }
    reports.addRun(trace, report, read);
    return report.plusWarnings(SourceChanges.warnings(trace));
  }

  private Path newCopy() {
    copies = copies.or(() -> Optional.of(new Scratch()));
    return copies.orElseThrow().folder(Integer.toString(++copyCount)).resolve("copy.pb");
  }

  private static List<Path> expand(Path input) {
    if (Files.notExists(input)) {
      throw new ToolException(input + ": cannot read: no such file or folder" + HOW_TO_TRACE);
    }
    if (!Files.isDirectory(input)) {
      return List.of(input);
    }
    List<Path> traces = TraceFiles.below(input);
    if (traces.isEmpty()) {
      throw new ToolException(
          input + ": no trace (*.pb) in this folder or below it" + HOW_TO_TRACE);
    }
    return traces;
  }
}
