package chanclock.analyzer.report.html;

import chanclock.analyzer.Analyzer;
import chanclock.analyzer.merge.Reports;
import chanclock.analyzer.model.Trace;
import chanclock.analyzer.result.Report;
import chanclock.analyzer.view.RunView;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.List;

/** Writes pages as the commands do. */
final class Pages {
  private Pages() {}

  static String of(Trace... traces) {
    List<Report> reports = new ArrayList<>();
    List<RunView> views = new ArrayList<>();
    for (Trace trace : traces) {
      Report report = Analyzer.analyze(trace);
      reports.add(report);
      views.add(RunView.of(trace, report, views.size()));
    }
    return of(Reports.joinRuns(reports), views);
  }

  static String of(Report report, List<RunView> views) {
    StringWriter text = new StringWriter();
    HtmlReport.write(report, views, new PrintWriter(text));
    return text.toString();
  }
}
