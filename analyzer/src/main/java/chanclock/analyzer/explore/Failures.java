package chanclock.analyzer.explore;

import chanclock.analyzer.model.GoroutineTable;
import chanclock.analyzer.model.Snapshot;
import chanclock.analyzer.model.Trace;
import chanclock.analyzer.result.Cause;
import chanclock.analyzer.result.Certainty;
import chanclock.analyzer.result.Finding;
import chanclock.analyzer.result.FindingKind;
import chanclock.analyzer.result.Frame;
import chanclock.analyzer.result.Goroutine;
import chanclock.analyzer.result.Location;
import chanclock.analyzer.result.Position;
import chanclock.analyzer.result.Role;
import chanclock.trace.proto.Kind;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Turns a failed run into a {@code failure} finding or a {@code timing} hazard. */
public final class Failures {
  private static final int MAX_MESSAGE = 300;

  /** Package testing puts the place before the first line of a message. */
  private static final Pattern LOGGED_AT = Pattern.compile("^(\\S+\\.go):(\\d+): ?");

  /**
   * testify lays its message out as a table, of which the stack and the test's name add nothing.
   */
  private static final Pattern TESTIFY_TABLE =
      Pattern.compile(
          "(?s)Error Trace:.*?Error:\\s+|\\s+Test:\\s+\\S+|\\s+Diff:\\s+--- Expected.*");

  /** Where and how a run failed. */
  private record Statement(List<Location> locations, String text) {}

  private Failures() {}

  /** Returns nothing if the run passed or only hung, or if no line is known to have failed it. */
  public static Optional<Finding> in(Rerun run) {
    if (!run.failed()) {
      return Optional.empty();
    }
    if (DataRace.isIn(run.output())) {
      return Optional.of(DataRace.accesses(run.output(), run.trace()))
          .filter(accesses -> !accesses.isEmpty())
          .map(accesses -> finding(FindingKind.FAILURE, accesses, "has a data race%s."))
          .map(finding -> finding.with(Cause.DATA_RACE));
    }
    FindingKind kind = run.delayMicros() == 0 ? FindingKind.FAILURE : FindingKind.TIMING;
    return logged(run)
        .or(() -> panic(run))
        .or(() -> silentTest(run))
        .or(() -> exit(run))
        .map(it -> finding(kind, it.locations(), "fails%s" + quoted(it.text())))
        .map(
            it ->
                kind == FindingKind.FAILURE
                    ? it
                    : it.withNote(
                        "It was %d ms late."
                            .formatted(Math.max(1, Math.round(run.delayMicros() / 1000.0)))));
  }

  /** Whether two failures, of either kind, are at the same line of the same test. */
  static boolean isSame(Finding first, Finding second) {
    return keyOf(first).equals(keyOf(second));
  }

  /** A data race is the same whichever of its two accesses came first. */
  static List<Object> keyOf(Finding failure) {
    return List.of(
        Goroutine.topLevelTest(failure.test()),
        failure.locations().stream()
            .map(at -> at.position().file() + ":" + at.position().line())
            .collect(Collectors.toSet()));
  }

  /** Describes the goroutine with this id in the runtime, even one that recorded nothing. */
  static Goroutine goroutineOf(Trace trace, long runtimeId) {
    GoroutineTable all = trace.goroutines();
    return IntStream.range(0, all.count())
        .filter(g -> all.runtimeId(g) == runtimeId)
        .mapToObj(all::describe)
        .reduce((earlier, later) -> later)
        .orElseGet(() -> new Goroutine(all.id(all.count() - 1) + 1, Position.UNKNOWN, ""));
  }

  /** A message of t.Error, t.Fatal or log.Fatal. */
  private static Optional<Statement> logged(Rerun run) {
    return run.journal()
        .firstFailure()
        .map(
            failure -> {
              GoroutineTable all = run.trace().goroutines();
              int g = all.withId(failure.tid());
              Goroutine goroutine =
                  g == Trace.NONE ? goroutineOf(run.trace(), -1) : all.describe(g);
              String text = LOGGED_AT.matcher(failure.text()).replaceFirst("");
              return at(
                  withoutHelpers(run.trace().stacks().get(failure.stack()), failure.text()),
                  goroutine,
                  text.contains("Error Trace:")
                      ? TESTIFY_TABLE.matcher(text).replaceAll("")
                      : text);
            });
  }

  /** Drops the functions that have called t.Helper, as the place in the message does. */
  private static List<Frame> withoutHelpers(List<Frame> stack, String message) {
    Matcher place = LOGGED_AT.matcher(message);
    if (!place.find()) {
      return stack;
    }
    String suffix = "/" + place.group(1) + ":" + place.group(2);
    List<Frame> rest =
        stack.stream()
            .dropWhile(it -> !("/" + it.file() + ":" + it.line()).endsWith(suffix))
            .toList();
    return rest.isEmpty() ? stack : rest;
  }

  /** The runtime lists the goroutine that crashed first. */
  private static Optional<Statement> panic(Rerun run) {
    Snapshot snapshot = run.trace().snapshot();
    return FailureMessage.crashIn(run.output())
        .or(() -> FailureMessage.crashIn(snapshot.heading()))
        .filter(unused -> !snapshot.isAllAsleep())
        .flatMap(
            text ->
                snapshot.goroutines().stream()
                    .findFirst()
                    .map(
                        g ->
                            at(
                                belowPanic(g.stack()),
                                goroutineOf(run.trace(), g.runtimeId()),
                                text)));
  }

  /** A deferred call that panics again stands above the call that panicked first. */
  private static List<Frame> belowPanic(List<Frame> stack) {
    int last = stack.stream().map(Frame::function).toList().lastIndexOf("panic");
    return stack.subList(last + 1, stack.size());
  }

  /** A test that called Fail or FailNow, or an example with the wrong output. */
  private static Optional<Statement> silentTest(Rerun run) {
    Trace trace = run.trace();
    return FailureMessage.failedTestIn(run.output())
        .flatMap(
            test ->
                IntStream.of(trace.ofKind(Kind.TEST_BEGIN))
                    .filter(op -> trace.text(op).equals(test))
                    .mapToObj(
                        op ->
                            new Statement(
                                List.of(inTest(trace.location(op, Role.FAILS), test)), ""))
                    .findFirst());
  }

  /** Examples and TestMain run on the main goroutine, which belongs to no one test. */
  private static Location inTest(Location at, String test) {
    Goroutine goroutine = at.goroutine();
    return new Location(
        at.position(),
        at.role(),
        at.operand(),
        new Goroutine(goroutine.id(), goroutine.startedAt(), test, goroutine.stack()),
        at.stack(),
        at.object());
  }

  /** If the tests passed and then TestMain failed, as a leak checker does, it has said why. */
  private static Optional<Statement> exit(Rerun run) {
    Trace trace = run.trace();
    List<String> tests = run.journal().endedTests();
    Optional<String> afterTests =
        run.output().lines().dropWhile(line -> !line.equals("PASS")).skip(1).findFirst();
    return IntStream.of(trace.ofKind(Kind.EXIT))
        .filter(op -> trace.value(op) != 0)
        .mapToObj(
            op -> {
              Location at = trace.location(op, Role.FAILS);
              return new Statement(
                  List.of(tests.size() == 1 ? inTest(at, tests.get(0)) : at),
                  afterTests.orElse("exit status " + trace.value(op)));
            })
        .findFirst();
  }

  private static Statement at(List<Frame> stack, Goroutine goroutine, String text) {
    List<Frame> calls =
        stack.stream().dropWhile(frame -> !frame.own() && frame.isInStandardLibrary()).toList();
    return new Statement(
        List.of(Location.ofStack(calls.isEmpty() ? stack : calls, Role.FAILS, "", goroutine)),
        text);
  }

  private static String quoted(String text) {
    String line = text.strip().replaceAll("\\s+", " ");
    return line.isEmpty()
        ? "."
        : ": " + (line.length() > MAX_MESSAGE ? line.substring(0, MAX_MESSAGE) + "…" : line);
  }

  /**
   * @param predicate the message after its subject; the first %s stands for the circumstances
   */
  private static Finding finding(FindingKind kind, List<Location> locations, String predicate) {
    String test =
        locations.stream()
            .map(at -> at.goroutine().test())
            .filter(name -> !name.isEmpty())
            .findFirst()
            .orElse("");
    String when = kind == FindingKind.TIMING ? " if a goroutine is late" : " in another schedule";
    return new Finding(
        kind,
        Certainty.HAPPENED,
        (test.isEmpty() ? "The program " : test + " ") + predicate.replaceFirst("%s", when),
        locations,
        1,
        test,
        List.of(),
        List.of(),
        List.of(),
        List.of());
  }
}
