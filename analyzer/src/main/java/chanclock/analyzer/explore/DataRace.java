package chanclock.analyzer.explore;

import chanclock.analyzer.model.GoroutineTable;
import chanclock.analyzer.model.Trace;
import chanclock.analyzer.result.Frame;
import chanclock.analyzer.result.Goroutine;
import chanclock.analyzer.result.Location;
import chanclock.analyzer.result.Role;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads the race detector's first report in a run's output. */
final class DataRace {
  private static final String HEADING = "WARNING: DATA RACE";
  private static final Pattern ACCESS =
      Pattern.compile(
          "(?mi)^(?:previous )?(?:atomic )?(read|write) at 0x\\w+ by (?:main goroutine|goroutine"
              + " (\\d{1,18})):\\R((?: {2}.+\\R)+)");
  private static final Pattern FRAME =
      Pattern.compile("(?m)^ {2}(\\S.*)\\(\\)\\R {6}(.+):(\\d{1,9})(?: \\+0x\\w+)?$");

  private DataRace() {}

  static boolean isIn(String output) {
    return output.contains(HEADING);
  }

  /** The later access and then the earlier one, as far as the report has their stacks. */
  static List<Location> accesses(String output, Trace trace) {
    String report = output.substring(output.indexOf(HEADING));
    List<Location> accesses = new ArrayList<>();
    for (MatchResult access : ACCESS.matcher(report).results().limit(2).toList()) {
      List<Frame> stack = stack(access.group(3), trace);
      Goroutine goroutine =
          candidates(access.group(2), stack, report, trace)
              .filter(it -> accesses.stream().noneMatch(other -> other.goroutine().equals(it)))
              .findFirst()
              .orElseGet(() -> Failures.goroutineOf(trace, -1));
      Role role = access.group(1).equalsIgnoreCase("read") ? Role.READ : Role.WRITE;
      accesses.add(Location.ofStack(stack, role, "", goroutine));
    }
    return accesses;
  }

  /**
   * The detector numbers goroutines in its own way. So one is known by its go statement, or else by
   * the test function on its stack.
   *
   * @param number null for main
   */
  private static Stream<Goroutine> candidates(
      String number, List<Frame> stack, String report, Trace trace) {
    GoroutineTable all = trace.goroutines();
    if (number == null) {
      return Stream.of(Failures.goroutineOf(trace, 1));
    }
    Matcher creation =
        Pattern.compile("(?m)^Goroutine " + number + " .*created at:\\R((?: {2}.+\\R)+)")
            .matcher(report);
    Optional<Frame> start =
        creation.find()
            ? stack(creation.group(1), trace).stream()
                .filter(it -> !it.isInStandardLibrary())
                .findFirst()
            : Optional.empty();
    List<Goroutine> goroutines = IntStream.range(0, all.count()).mapToObj(all::describe).toList();
    return Stream.concat(
        goroutines.stream().filter(it -> start.filter(at -> at.isAt(it.startedAt())).isPresent()),
        goroutines.stream()
            .filter(it -> !it.startedAt().isKnown())
            .filter(it -> stack.stream().anyMatch(at -> at.declaration().equals(it.test()))));
  }

  private static List<Frame> stack(String text, Trace trace) {
    return FRAME
        .matcher(text)
        .results()
        .map(it -> trace.stacks().frame(it.group(1), it.group(2), Integer.parseInt(it.group(3))))
        .filter(frame -> !frame.isInTracer())
        .toList();
  }
}
