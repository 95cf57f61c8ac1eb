package chanclock.analyzer.report;

import chanclock.analyzer.result.Finding;
import chanclock.analyzer.result.Location;
import chanclock.analyzer.wording.Distinctions;
import java.io.PrintWriter;
import java.util.List;

/** Prints hazards in the manner of findings, each with the test that would prove it. */
record HazardText(FindingText text) {
  /**
   * @param alike one hazard of the same bug for each test; the first is printed in full
   */
  void print(List<Finding> alike) {
    Finding hazard = alike.get(0);
    text.printOpening(alike);
    List<List<Location>> paths = paths(hazard);
    for (int i = 0; i < paths.size(); i++) {
      if (paths.size() > 1) {
        text.remark(
            i == 0 ? "one path:" : "the other path:", EntryCall.of(paths.get(i).get(0)).function());
      }
      text.printOperations(hazard.withLocations(paths.get(i)), Distinctions.in(hazard));
    }
    text.printWitness(hazard.witness(), Distinctions.in(hazard));
    hazard.notes().forEach(note -> text.remark("note:", note));
    hazard.proof().ifPresent(proof -> text.remark("replay:", proof.command()));
    SuggestedTest.of(hazard, text.sources(), at -> text.places().file(at.file()))
        .ifPresent(this::printTest);
    text.printAdvice(hazard);
  }

  /** Prints one line for all the goroutines that were left running. */
  void sumUpLeftRunning(List<List<Finding>> entries) {
    if (entries.isEmpty()) {
      return;
    }
    List<Finding> all = entries.stream().flatMap(List::stream).toList();
    List<String> tests = FindingText.tests(all);
    long count = FindingText.count(all);
    text.out()
        .println(
            "%s %s %s; --left-running lists %s"
                .formatted(
                    text.label(all.get(0)),
                    count == 1 ? "1 goroutine outlives" : count + " goroutines outlive",
                    tests.isEmpty() ? "main" : FindingText.listed(tests),
                    count == 1 ? "it" : "them"));
  }

  private void printTest(SuggestedTest test) {
    PrintWriter out = text.out();
    text.remark("when:", test.condition() + " This test shows whether it does:");
    out.println();
    test.code()
        .lines()
        .forEach(line -> out.println("      " + Style.inert(line).replace("\t", "    ")));
    out.println();
    text.remark("prove it:", test.command());
  }

  /** The operations of each of the two calls, or all together if both calls run the same code. */
  private static List<List<Location>> paths(Finding hazard) {
    List<Location> all = hazard.locations();
    int split =
        switch (hazard.kind()) {
          case LOCK_ORDER -> all.size() / 2;
          case NESTED_READ_LOCK, UNGUARDED_SEND -> all.size() - 1;
          default -> 0;
        };
    return split == 0
        ? List.of(all)
        : List.of(all.subList(0, split), all.subList(split, all.size()));
  }
}
