package chanclock.cli;

import chanclock.analyzer.model.Trace;
import chanclock.analyzer.report.PerfettoTrace;
import chanclock.analyzer.report.html.HtmlReport;
import chanclock.analyzer.result.Report;
import chanclock.analyzer.view.RunView;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/** Collects the runs that the HTML and Perfetto reports draw, without keeping traces in memory. */
final class Drawings {
  private final List<Supplier<Trace>> traces = new ArrayList<>();
  private final List<RunView> views = new ArrayList<>();

  void add(Trace trace, Report report, Supplier<Trace> again, boolean forPage) {
    traces.add(again);
    if (forPage) {
      views.add(RunView.of(trace, report, views.size()));
    }
  }

  void writeHtml(Report report, PrintWriter out) {
    HtmlReport.write(report, views, out);
  }

  void writePerfetto(Report report, Writer out) throws IOException {
    PerfettoTrace.write(traces, report.status(), out);
  }
}
