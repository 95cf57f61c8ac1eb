package chanclock.analyzer.report;

import chanclock.analyzer.result.Certainty;
import chanclock.analyzer.result.Finding;
import chanclock.analyzer.result.Location;
import chanclock.analyzer.result.Position;
import chanclock.analyzer.result.Step;
import chanclock.analyzer.result.Wait;
import java.io.PrintWriter;
import java.util.List;

/** Prints one finding as a compiler prints an error. */
record FindingText(PrintWriter out, Places places, Style style) {

  void print(Finding finding) {
    String label = finding.kind().label() + " (" + finding.certainty().label() + "):";
    out.println(
        style.bold(places.of(finding.locations().get(0).position()) + ": ")
            + (finding.certainty() == Certainty.UNCONFIRMED
                ? style.caution(label)
                : style.bad(label))
            + style.bold(" " + Style.inert(finding.message())));
    if (!finding.test().isEmpty()) {
      out.println("  in test " + Style.inert(finding.test()));
    }
    out.println();
    finding.locations().forEach(this::printLocation);
    printWaits("who waits for whom:", "waits for", finding.waits());
    printWaits("what could have served them:", "could have met", finding.partners());
    printWitness(finding.witness());
    if (finding.count() > 1) {
      out.println("  " + style.accent("note:") + " seen " + finding.count() + " times here");
    }
    for (String note : finding.notes()) {
      out.println("  " + style.accent("note:") + " " + Style.inert(note));
    }
    finding
        .proof()
        .ifPresent(
            proof ->
                out.println("  " + style.accent("replay:") + " " + Style.inert(proof.command())));
    out.println();
  }

  private void printLocation(Location location) {
    Position position = location.position();
    out.println(
        "  %s %s, in %s"
            .formatted(
                style.accent(location.role() + " at"),
                places.of(position),
                places.of(location.goroutine())));
    if (position.isKnown()) {
      Excerpt excerpt = Excerpt.of(position);
      out.println(style.faint("  %6d | ".formatted(position.line())) + excerpt.text());
      out.println(style.faint("         | ") + " ".repeat(excerpt.column()) + style.bad("^"));
    }
  }

  void printWaits(String heading, String verb, List<Wait> waits) {
    if (!waits.isEmpty()) {
      out.println("  " + style.accent(heading));
    }
    for (Wait wait : waits) {
      out.println("    " + brief(wait.blocked()) + " " + verb + " " + brief(wait.on()));
    }
  }

  private String brief(Location location) {
    return "%s (%s at %s)"
        .formatted(
            Places.shortName(location.goroutine()),
            location.role(),
            places.of(location.position()));
  }

  private void printWitness(List<Step> witness) {
    if (!witness.isEmpty()) {
      out.println("  " + style.accent("how it comes about:"));
    }
    for (int i = 0; i < witness.size(); i++) {
      Location location = witness.get(i).location();
      out.println(
          "    %2d. %s %s  %s"
              .formatted(
                  i + 1,
                  Places.shortName(location.goroutine()),
                  Style.inert(witness.get(i).action()),
                  style.faint(places.of(location.position()))));
    }
  }
}
