package chanclock.analyzer.explore;

import chanclock.analyzer.model.GoroutineTable;
import chanclock.analyzer.model.Trace;
import chanclock.analyzer.result.Certainty;
import chanclock.analyzer.result.Finding;
import chanclock.analyzer.result.FindingKind;
import chanclock.analyzer.result.Goroutine;
import chanclock.analyzer.steering.DependentTests;
import chanclock.analyzer.steering.RecordedOrder;
import chanclock.analyzer.steering.Tests;
import chanclock.trace.proto.Kind;
import chanclock.trace.proto.Program;
import chanclock.trace.proto.Status;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What the first run says about each top-level test of a binary. */
final class FirstRun {
  /** What an operation may cost under the scheduler, with room for a busy machine. */
  private static final int MICROS_PER_OPERATION = 5;

  /** A test that hung or crashed has no length of its own. */
  private static final long MAX_UNFINISHED_MILLIS = 3000;

  private final Observation run;
  private final Trace trace;
  private final Pace pace;
  private final RecordedOrder order;
  private final DependentTests dependentTests;
  private final List<String> tests;
  private final Map<String, Long> operations = new HashMap<>();
  private final boolean failed;

  FirstRun(Observation run, Pace pace) {
    this.run = run;
    this.pace = pace;
    trace = run.trace();
    order = RecordedOrder.of(trace, run.journal());
    dependentTests = new DependentTests(trace);
    tests =
        IntStream.of(trace.ofKind(Kind.TEST_BEGIN))
            .mapToObj(op -> Goroutine.topLevelTest(trace.text(op)))
            .distinct()
            .toList();
    GoroutineTable all = trace.goroutines();
    for (int g = 0; g < all.count(); g++) {
      operations.merge(
          Goroutine.topLevelTest(all.test(g)), all.last(g) - all.first(g) + 1L, Long::sum);
    }
    // When go test runs several packages, the one that failed may be another.
    Status status = trace.status();
    failed =
        run.failed()
            && (status.getExitCode() != 0 || status.getEnding() == Status.Ending.ENDING_UNKNOWN);
  }

  RecordedOrder order() {
    return order;
  }

  Program program() {
    return trace.program();
  }

  /** These tests, and those that they share a channel with. None stand for the whole binary. */
  List<String> withDependentTests(List<String> some) {
    return dependentTests.with(some);
  }

  /** The groups of tests that are worth exploring, in the order in which they ran. */
  List<List<String>> concurrentTests() {
    if (tests.isEmpty()) {
      return List.of(List.of());
    }
    ConcurrentTests concurrent = new ConcurrentTests(trace);
    return Stream.concat(
            tests.stream().filter(concurrent::includes).map(List::of),
            concurrent.parallelGroups().stream())
        .map(this::withDependentTests)
        .distinct()
        .toList();
  }

  /** Whether it ran nothing but these tests. */
  boolean hasOnly(List<String> some) {
    return some.isEmpty() || some.containsAll(tests);
  }

  /**
   * Whether one of these tests has a prediction or a hazard other than a goroutine left running.
   */
  boolean isSuspect(List<String> some) {
    return Stream.concat(run.report().findingsAndHazards().stream(), run.candidates().stream())
        .filter(it -> it.certainty() == Certainty.POSSIBLE && it.kind() != FindingKind.LEFT_RUNNING)
        .anyMatch(it -> belongsTo(it, some));
  }

  static boolean belongsTo(Finding finding, List<String> some) {
    List<String> needed = Tests.of(finding);
    return some.isEmpty() || (!needed.isEmpty() && some.containsAll(needed));
  }

  /** The predictions for these tests that are too uncertain to report. */
  List<Finding> candidates(List<String> some) {
    return run.candidates().stream().filter(it -> belongsTo(it, some)).toList();
  }

  /** Whether one of these tests, or the program, failed without any steering. */
  boolean hasFailed(List<String> some) {
    return failed
        && (some.isEmpty()
            || some.stream()
                .anyMatch(test -> run.journal().result(test).map(it -> it.failed()).orElse(true)));
  }

  /** The tests that began before the last of these, and passed. */
  List<String> testsBefore(List<String> some) {
    int last = some.stream().mapToInt(tests::indexOf).max().orElse(0);
    return tests.subList(0, Math.max(0, last)).stream()
        .filter(test -> !hasFailed(List.of(test)))
        .toList();
  }

  /** The pace of a run that has only these tests. */
  Pace pace(List<String> some) {
    long others =
        some.isEmpty()
            ? 0
            : tests.stream().filter(it -> !some.contains(it)).mapToLong(this::millisOf).sum();
    long millis = Math.max(pace.millis() - others, some.stream().mapToLong(this::millisOf).sum());
    long count =
        some.isEmpty()
            ? trace.size()
            : some.stream().mapToLong(test -> operations.getOrDefault(test, 0L)).sum();
    boolean isUnfinished = hasFailed(some) && run.journal().millis().isEmpty();
    return new Pace(
        (isUnfinished ? Math.min(millis, MAX_UNFINISHED_MILLIS) : millis)
            + count * MICROS_PER_OPERATION / 1000,
        pace.clock());
  }

  private long millisOf(String test) {
    return run.journal().result(test).map(it -> it.millis()).orElse(0L);
  }
}
