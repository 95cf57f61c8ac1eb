package chanclock.cli;

import chanclock.analyzer.model.Trace;
import chanclock.analyzer.report.JUnitReport;
import chanclock.analyzer.report.JsonReport;
import chanclock.analyzer.report.SarifReport;
import chanclock.analyzer.report.Style;
import chanclock.analyzer.report.TextReport;
import chanclock.analyzer.result.Finding;
import chanclock.analyzer.result.Report;
import chanclock.cli.OutputFiles.Content;
import chanclock.cli.events.TestEventStream;
import chanclock.trace.ToolException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Which reports to write, and where. */
final class ReportOptions {
  /** For the help of each command that ends with a summary. */
  static final String SUMMARY_HELP =
      """
      %nThe last line counts findings, any hazards, recorded events and goroutines, and then:
        AC   alternative communications: pairs of a send and a receive that could have met instead
        MP   message contention: pairs of operations that competed for a channel or a lock
        ASC  alternative select cases: partners for the cases that a select did not take
        SC   sends that may meet a closed channel
        DR   deadlock recovery: shown if the run ended in a deadlock\
      """;

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      split = ",",
      description = "${COMPLETION-CANDIDATES}. Default: by the suffix of --output, or text.")
  private List<Format> formats = new ArrayList<>();

  @Option(
      names = "--output",
      paramLabel = "FILE",
      description = "Write the report to FILE; - is the terminal. Repeat it for several formats.")
  private List<Path> outputs = new ArrayList<>();

  @Option(
      names = "--insights",
      description = "List all insights. Without it, only analyze lists the largest.")
  private boolean allInsights;

  @Option(
      names = "--left-running",
      description =
          "List the goroutines that outlive their test. Without it, one line counts them.")
  private boolean listsLeftRunning;

  @Mixin AdoptionOptions adoption;

  private final Drawings drawings = new Drawings();
  private boolean largestInsights;

  /** Makes the text list the largest insights even without {@code --insights}. */
  void listLargestInsights() {
    largestInsights = true;
  }

  /** Checks the options and loads the baseline, so that a mistake fails before the program runs. */
  void check(Console console) {
    if (formats.size() > outputs.size() + 1) {
      throw new ToolException("every --format but the last needs an --output");
    }
    for (Path output : outputs) {
      OutputFiles.checkWritable(output, console);
      if (output.toString().endsWith(".pb")) {
        throw new ToolException(
            output + ": will not write a report under the name of a trace; --trace keeps one");
      }
      if (adoption.files().stream()
          .map(console::resolve)
          .anyMatch(console.resolve(output)::equals)) {
        throw new ToolException(output + ": will not write a report over the baseline");
      }
    }
    adoption.load(console);
  }

  /** Lets the reports draw this run. An export asks for the trace again when it is written. */
  void addRun(Trace trace, Report report, Supplier<Trace> again) {
    drawings.add(trace, report, again, wanted().contains(Format.HTML));
  }

  /** One format for each report. */
  List<Format> wanted() {
    return IntStream.range(0, Math.max(1, Math.max(formats.size(), outputs.size())))
        .mapToObj(
            i ->
                i < formats.size()
                    ? formats.get(i)
                    : Format.suggestedBy(output(i)).orElse(Format.TEXT))
        .toList();
  }

  /** Whether the terminal's stream carries a format that other text would corrupt. */
  boolean printsData() {
    List<Format> wanted = wanted();
    return IntStream.range(0, wanted.size())
        .anyMatch(i -> output(i).equals(OutputFiles.TERMINAL) && wanted.get(i) != Format.TEXT);
  }

  /** Judges a report and writes it, and returns the exit code. */
  int publish(Report merged, int leastExitCode, Console console, Console.Stream terminal) {
    return publish(adoption.judge(merged, leastExitCode), false, console, terminal);
  }

  /**
   * Writes the reports and then the baseline, and returns the exit code.
   *
   * @param isQuiet nothing goes to the terminal unless an option asks for it
   */
  int publish(Verdict verdict, boolean isQuiet, Console console, Console.Stream terminal) {
    Report report = verdict.report();
    List<Format> wanted = wanted();
    List<ToolException> failures = new ArrayList<>();
    boolean isShown = false;
    for (int i = 0; i < wanted.size(); i++) {
      boolean toTerminal = output(i).equals(OutputFiles.TERMINAL);
      Style style = new Style(toTerminal && terminal.wantsColour());
      try {
        if (!toTerminal) {
          OutputFiles.write(output(i), content(report, wanted.get(i), console, style), console);
        } else if (!isQuiet || !formats.isEmpty() || !outputs.isEmpty()) {
          OutputFiles.print(content(report, wanted.get(i), console, style), terminal);
          isShown = true;
        }
      } catch (ToolException e) {
        failures.add(e);
      }
    }
    TextReport text = text(console, new Style(console.err().wantsColour()));
    if (!failures.isEmpty()) {
      if (!isShown) {
        text.write(report, console.err().writer());
      }
      failures.forEach(failure -> console.say(failure.getMessage()));
      return ExitCode.TOOL_FAILED;
    }
    adoption.saveBaseline(console).filter(message -> !isQuiet).ifPresent(console::say);
    if (!isShown && !isQuiet) {
      text.writeBrief(report, console.err().writer());
    }
    return verdict.exitCode();
  }

  /**
   * Ends the stream of {@code go test -json}, with each failing finding as a failure of its test.
   */
  void finish(TestEventStream events, Verdict verdict, Console console) {
    Report report = verdict.report();
    TextReport text = text(console, Style.PLAIN);
    Map<Finding, String> failing = new LinkedHashMap<>();
    verdict.failing().forEach(it -> failing.put(it, text.describe(it, report.root())));
    StringWriter rest = new StringWriter();
    if (failing.isEmpty()
        && !(report.findingsAndHazards().isEmpty() && report.warnings().isEmpty())) {
      text.write(report, new PrintWriter(rest));
    }
    events.finish(failing, report.status(), rest.toString());
  }

  private Path output(int index) {
    return index < outputs.size() ? outputs.get(index) : OutputFiles.TERMINAL;
  }

  private Content content(Report report, Format format, Console console, Style style) {
    return switch (format) {
      case TEXT -> printed(out -> text(console, style).write(report, out));
      case JSON -> printed(out -> JsonReport.write(report, out));
      case SARIF -> printed(out -> new SarifReport(Main.Version.number()).write(report, out));
      case HTML -> printed(out -> drawings.writeHtml(report, out));
      case JUNIT ->
          printed(out -> new JUnitReport(text(console, style), adoption::fails).write(report, out));
      case PERFETTO -> out -> drawings.writePerfetto(report, out);
    };
  }

  private TextReport text(Console console, Style style) {
    return new TextReport(
        console.here(),
        style,
        allInsights,
        allInsights || largestInsights,
        adoption.allowed(),
        listsLeftRunning || adoption.failsOnHazards());
  }

  /** A PrintWriter hides a failed write, so it is given memory and not the file. */
  private static Content printed(Consumer<PrintWriter> printer) {
    StringWriter text = new StringWriter();
    printer.accept(new PrintWriter(text));
    return out -> out.write(text.toString());
  }
}
