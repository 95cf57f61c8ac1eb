package chanclock.analyzer.report.html;

import chanclock.analyzer.result.Certainty;
import chanclock.analyzer.result.FindingKind;
import chanclock.analyzer.result.Location;
import chanclock.analyzer.result.Proof;
import chanclock.analyzer.result.Wait;
import chanclock.analyzer.view.Diagram;
import java.util.List;

/**
 * A finding as the page shows it. A null stands for a part that is absent.
 *
 * @param observed the order in a run of this page
 * @param failing the order that fails, unless that is the observed one
 */
record Card(
    FindingKind kind,
    Certainty certainty,
    String message,
    String fix,
    List<String> tests,
    long count,
    List<String> notes,
    List<Quote> quotes,
    List<Wait> waits,
    List<Wait> partners,
    Diagram observed,
    Diagram failing,
    Anchor anchor,
    Proof proof) {

  /** An operation, with the source lines around its own if they are at hand. */
  record Quote(Location location, List<String> above, List<String> below) {}

  /** Where the timeline shows the operation at fault. */
  record Anchor(int run, int window, int row) {}
}
