package chanclock.analyzer.report;

import chanclock.analyzer.merge.Occurrence;
import chanclock.analyzer.result.Cause;
import chanclock.analyzer.result.Certainty;
import chanclock.analyzer.result.Finding;
import chanclock.analyzer.result.Location;
import chanclock.analyzer.result.Position;
import chanclock.analyzer.result.Role;
import chanclock.analyzer.result.Step;
import chanclock.analyzer.result.Wait;
import chanclock.analyzer.wording.Distinctions;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** Prints one finding as a compiler prints an error. Long lists are cut, and say so. */
record FindingText(PrintWriter out, Places places, SourceLines sources, Style style) {
  private static final int MOST_OF_A_LIST = 8;
  private static final int MOST_TESTS = 3;
  private static final int FIRST_STEPS = 4;
  private static final int LAST_STEPS = 16;

  /**
   * @param alike one finding of the same bug for each test; the first is printed in full
   */
  void print(List<Finding> alike) {
    Finding finding = alike.get(0);
    Distinctions distinctions = Distinctions.in(finding);
    printOpening(alike);
    printOperations(finding, distinctions);
    printWaits("who waits for whom:", "waits for", finding.waits(), distinctions);
    printWaits("what could have served them:", "could have met", finding.partners(), distinctions);
    printWitness(finding.witness(), distinctions);
    if (count(alike) > 1) {
      remark("note:", "seen " + count(alike) + " times here");
    }
    finding.notes().forEach(note -> remark("note:", note));
    finding.proof().ifPresent(proof -> remark("replay:", proof.command()));
    printAdvice(finding);
  }

  /** Prints the headline, the message and the tests. */
  void printOpening(List<Finding> alike) {
    Finding finding = alike.get(0);
    out.println(heading(finding) + style.bold(" " + Style.inert(finding.message())));
    List<String> tests = tests(alike);
    if (!tests.isEmpty()) {
      out.println((tests.size() == 1 ? "  in test " : "  in tests ") + listed(tests));
    }
    out.println();
  }

  void printOperations(Finding finding, Distinctions distinctions) {
    printSome(byOperation(finding), "  ", it -> printOperation(it, distinctions));
  }

  /** Prints a line for each call that opened something and left it open, and then the advice. */
  void printUnclosed(List<List<Finding>> entries) {
    for (List<Finding> alike : entries) {
      Finding finding = alike.get(0);
      List<String> tests = tests(alike);
      String call = Excerpt.of(finding.headline(), sources).text();
      out.println(
          "%s %s %s left by %s%s"
              .formatted(
                  heading(finding),
                  count(alike),
                  count(alike) == 1 ? "goroutine" : "goroutines",
                  tests.isEmpty() ? Style.inert(finding.headline().function()) : listed(tests),
                  call.isEmpty() ? "" : style.faint(": " + call)));
    }
    if (!entries.isEmpty()) {
      printAdvice(entries.get(0).get(0));
    }
  }

  void printWaits(List<Wait> waits) {
    printWaits("who waits for whom:", "waits for", waits, Distinctions.in(waits));
  }

  private String heading(Finding finding) {
    return style.bold(places.of(finding.headline()) + ": ") + label(finding);
  }

  /** "leak (happened):" or "lock-kept (hazard):". */
  String label(Finding finding) {
    String label = finding.kind().label() + " (" + finding.certaintyLabel() + "):";
    return finding.kind().isHazard() || finding.certainty() == Certainty.UNCONFIRMED
        ? style.caution(label)
        : style.bad(label);
  }

  void printAdvice(Finding finding) {
    Explanation explanation = Explanation.of(finding);
    if (finding.cause() != Cause.UNSPECIFIED) {
      remark("cause:", finding.causeLabel() + ". " + explanation.summary());
    }
    remark("usual fix:", explanation.fix());
    remark("example:", "chanclock explain " + explanation.kind());
    out.println();
  }

  private void printWaits(
      String heading, String verb, List<Wait> waits, Distinctions distinctions) {
    if (!waits.isEmpty()) {
      out.println("  " + style.accent(heading));
    }
    printSome(
        waits,
        "    ",
        wait -> {
          String on =
              wait.on().position().isKnown()
                  ? brief(wait.on(), distinctions)
                  : "something that the trace does not show";
          out.println("    " + brief(wait.blocked(), distinctions) + " " + verb + " " + on);
        });
  }

  static long count(List<Finding> alike) {
    return alike.stream().mapToLong(Finding::count).sum();
  }

  static List<String> tests(List<Finding> alike) {
    return alike.stream().map(Finding::test).filter(test -> !test.isEmpty()).distinct().toList();
  }

  static String listed(List<String> tests) {
    return Style.inert(String.join(", ", tests.subList(0, Math.min(tests.size(), MOST_TESTS))))
        + (tests.size() > MOST_TESTS ? " and " + (tests.size() - MOST_TESTS) + " more" : "");
  }

  /** A cycle through one helper may have just one location, though its callers differ. */
  private static List<List<Location>> byOperation(Finding finding) {
    List<Location> all = new ArrayList<>(finding.locations());
    for (Location member : Occurrence.cycle(finding)) {
      if (!member.stack().isEmpty()
          && all.stream().noneMatch(it -> it.stack().equals(member.stack()))) {
        all.add(member);
      }
    }
    Map<Position, List<Location>> groups =
        all.stream()
            .collect(
                Collectors.groupingBy(Location::position, LinkedHashMap::new, Collectors.toList()));
    return List.copyOf(groups.values());
  }

  /** The source line is printed once, under the first of the goroutines that are there. */
  private void printOperation(List<Location> locations, Distinctions distinctions) {
    StackText stacks = new StackText(places, sources, style);
    printSome(
        locations,
        "  ",
        location -> {
          String library = location.hasRole(Role.BLOCKED) ? " in " + location.operand() : "";
          out.println(
              "  %s %s, in %s"
                  .formatted(
                      style.accent(
                          Style.inert(location.role() + library + object(location, distinctions))
                              + " at"),
                      places.of(location.position()),
                      places.of(location.goroutine())));
          if (location.equals(locations.get(0))) {
            printSource(location.position());
          }
          if (!location.typedRole().isSelectCase()) {
            stacks.callers(location).forEach(line -> out.println("    " + line));
            stacks.starters(location.goroutine()).forEach(line -> out.println("    " + line));
          }
        });
  }

  private void printSource(Position position) {
    Excerpt excerpt = Excerpt.of(position, sources);
    if (!excerpt.text().isEmpty()) {
      out.println(style.faint("  %6s | ".formatted(position.line())) + excerpt.text());
      if (position.column() > 0) {
        out.println(style.faint("         | ") + " ".repeat(excerpt.column()) + style.bad("^"));
      }
    }
  }

  private String brief(Location location, Distinctions distinctions) {
    return "%s (%s at %s)"
        .formatted(
            location.goroutine().name(),
            Style.inert(location.role() + object(location, distinctions)),
            place(location, distinctions));
  }

  private static String object(Location location, Distinctions distinctions) {
    return distinctions.object(location).map(it -> " [" + it + "]").orElse("");
  }

  private String place(Location location, Distinctions distinctions) {
    return places.of(location.position())
        + distinctions.caller(location).map(it -> " from " + places.of(it.position())).orElse("");
  }

  void printWitness(List<Step> witness, Distinctions distinctions) {
    if (!witness.isEmpty()) {
      out.println("  " + style.accent("how it comes about:"));
    }
    int skipped = witness.size() - FIRST_STEPS - LAST_STEPS;
    for (int i = 0; i < witness.size(); i++) {
      if (i < FIRST_STEPS || i >= FIRST_STEPS + skipped) {
        Location location = witness.get(i).location();
        out.println(
            "    %2s. %s %s  %s"
                .formatted(
                    i + 1,
                    location.goroutine().name(),
                    Style.inert(witness.get(i).action() + object(location, distinctions)),
                    style.faint(place(location, distinctions))));
      } else if (i == FIRST_STEPS) {
        out.println("    " + style.cut(skipped));
      }
    }
  }

  private <T> void printSome(List<T> items, String indent, Consumer<T> print) {
    items.stream().limit(MOST_OF_A_LIST).forEach(print);
    if (items.size() > MOST_OF_A_LIST) {
      out.println(indent + style.cut(items.size() - MOST_OF_A_LIST));
    }
  }

  void remark(String label, String text) {
    out.println("  " + style.accent(label) + " " + Style.inert(text));
  }
}
