package chanclock.cli;


import chanclock.analyzer.report.JsonReport;
import chanclock.analyzer.report.SarifReport;
import chanclock.analyzer.report.Style;
import chanclock.analyzer.report.TextReport;
import chanclock.analyzer.result.Report;
import chanclock.trace.ToolException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Which reports to write, and where. */
final class ReportOptions {
  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      split = ",",
      description = "${COMPLETION-CANDIDATES}. Default: by the suffix of --output, or text.")
  private List<Format> formats = new ArrayList<>();

  @Option(
      names = "--output",
      paramLabel = "FILE",
      description = "Write the report there. Repeat it for several formats; - is the terminal.")
  private List<Path> outputs = new ArrayList<>();

  @Option(names = "--insights", description = "List all insights, not only the largest.")
  private boolean allInsights;

  @Mixin AdoptionOptions adoption;

  /** Fails before the user's program has run, and not after. */
  void check(Console console) {
    if (formats.size() > outputs.size() + 1) {
      throw new ToolException("every --format but the last needs an --output");
    }
    for (Path output : outputs) {
      OutputFiles.checkWritable(output, console);
      if (adoption.files().stream()
          .map(console::resolve)
          .anyMatch(console.resolve(output)::equals)) {
        throw new ToolException(output + ": will not write a report over the baseline");
      }
    }
    adoption.load(console);
  }

  /** Writes the reports, and returns whether there is a finding that fails the command. */
  boolean publish(Report merged, Console console, Console.Stream terminal) {
    Report report = adoption.apply(merged, console);
    int count = Math.max(1, Math.max(formats.size(), outputs.size()));
    for (int i = 0; i < count; i++) {
      Path output = i < outputs.size() ? outputs.get(i) : OutputFiles.TERMINAL;
      Format format =
          i < formats.size() ? formats.get(i) : Format.suggestedBy(output).orElse(Format.TEXT);
      if (output.equals(OutputFiles.TERMINAL)) {
        terminal.writer().print(render(report, format, console, new Style(terminal.wantsColour())));
        terminal.writer().flush();
      } else {
        OutputFiles.write(output, render(report, format, console, Style.PLAIN), console);
      }
    }
    if (count == outputs.size() && !outputs.contains(OutputFiles.TERMINAL)) {
      new TextReport(console.here(), new Style(console.err().wantsColour()), false)
          .writeBrief(report, console.err().writer());
    }
    return report.findings().stream().anyMatch(adoption::fails);
  }

  private String render(Report report, Format format, Console console, Style style) {
    StringWriter text = new StringWriter();
    PrintWriter out = new PrintWriter(text);
    switch (format) {
      case TEXT -> new TextReport(console.here(), style, allInsights).write(report, out);
      case JSON -> JsonReport.write(report, out);
      case SARIF -> new SarifReport(Main.Version.number()).write(report, out);
    }
    return text.toString();
  }
}
