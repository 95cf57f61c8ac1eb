package chanclock.analyzer.checks;

import chanclock.analyzer.model.Trace;
import chanclock.analyzer.result.Certainty;
import chanclock.analyzer.result.Finding;
import chanclock.analyzer.result.FindingKind;
import chanclock.analyzer.result.Location;
import java.util.List;
import java.util.stream.IntStream;

/** The instances of one fault at one source position: the first of them, and how many. */
final class Instances {
  final int op;
  final int caseIndex;
  long count;

  Instances(int op, int caseIndex) {
    this.op = op;
    this.caseIndex = caseIndex;
  }

  Finding finding(
      Trace trace,
      FindingKind kind,
      Certainty certainty,
      String message,
      List<Location> locations) {
    String test = Words.test(locations);
    List<String> notes = Words.sharingNotes(trace, IntStream.of(op));
    return new Finding(
        kind, certainty, message, locations, count, test, notes, List.of(), List.of(), List.of());
  }
}
