package chanclock.analyzer.explore;

import chanclock.analyzer.result.ExploredTests;
import chanclock.analyzer.result.Finding;
import chanclock.analyzer.result.SchedulerClock;
import chanclock.trace.proto.Kind;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Predicate;

/** What is run again as one: a test, some tests that need each other, or a program. */
final class Subject {
  private final List<String> ownTests;
  private final FirstRun first;
  private final Calibration calibration;
  private final Share share;
  private final Coverage coverage = new Coverage();
  private final Deque<Attempt> confirmations = new ArrayDeque<>();

  /** Present once the calibration has found a clock, if the subject is explored. */
  private Optional<Worklist> worklist = Optional.empty();

  private Pace pace;
  private boolean hasPassed;
  private int runs;

  Subject(List<String> tests, FirstRun first) {
    this.ownTests = tests;
    this.first = first;
    pace = first.pace(tests);
    share = new Share(first.isSuspect(tests));
    calibration =
        new Calibration(
            tests,
            pace,
            first.hasFailed(tests),
            first.testsBefore(tests),
            () -> first.order().of(tests));
  }

  List<String> ownTests() {
    return ownTests;
  }

  /** Its own tests, and those that have to run before them. */
  List<String> tests() {
    return calibration.tests();
  }

  Calibration calibration() {
    return calibration;
  }

  Share share() {
    return share;
  }

  /** Until the calibration is finished, it allows for the tests that may be added. */
  Pace pace() {
    return calibration.isFinished() ? pace : first.pace(tests());
  }

  /** Whether it has passed under the scheduler, so that a failure is its order's. */
  boolean canFailByOrder() {
    return hasPassed;
  }

  boolean failsUnsteered() {
    return first.hasFailed(ownTests);
  }

  void addConfirmation(Attempt attempt) {
    confirmations.add(attempt);
  }

  boolean awaitsConfirmation(Predicate<Attempt> isWanted) {
    confirmations.removeIf(isWanted.negate());
    return !confirmations.isEmpty() && calibration.clock() != SchedulerClock.NONE;
  }

  Attempt nextConfirmation() {
    return fit(confirmations.remove());
  }

  /** Is called when the calibration is finished, and returns its runs. */
  List<Calibration.Trial> finishCalibration() {
    List<Calibration.Trial> trials = calibration.takeTrials();
    hasPassed = trials.stream().anyMatch(it -> !it.run().failed());
    pace = first.pace(tests()).on(calibration.clock());
    return trials;
  }

  void explore(Guesses guesses, Predicate<Finding> isWanted) {
    if (calibration.clock() != SchedulerClock.NONE) {
      worklist = Optional.of(new Worklist(Strategies.all(pace, guesses, isWanted)));
    }
  }

  Optional<Attempt> nextExploration() {
    return worklist.flatMap(Worklist::next).map(this::fit);
  }

  /**
   * What a run did that no earlier one did.
   *
   * @param mayPredictMore it is worth a full analysis
   */
  record Novelty(boolean addsCoverage, boolean mayPredictMore) {}

  Novelty cover(Rerun run) {
    hasPassed |= !run.failed();
    boolean addsCoverage = coverage.add(run.trace());
    boolean isNewOrder = coverage.addOrders(run.journal().steps());
    boolean searches = worklist.filter(Worklist::mayCoverAllOrders).isPresent();
    share.countEnd(run.millis(), addsCoverage || isNewOrder || searches);
    // An Add that races with a Wait fails in no order, so only prediction finds it. Whether the two
    // are concurrent can depend on the order of other operations.
    boolean hasWait = run.trace().count(Kind.WAITGROUP_WAIT) > 0;
    return new Novelty(addsCoverage, addsCoverage || (hasWait && searches));
  }

  void countRun() {
    runs++;
  }

  void show(FinishedRun run) {
    worklist.ifPresent(it -> it.learn(run));
  }

  void showLostRun(Attempt attempt) {
    worklist.ifPresent(it -> it.learnOfLostRun(attempt));
  }

  OptionalInt coveredOrders() {
    return worklist.map(Worklist::coveredOrders).orElse(OptionalInt.empty());
  }

  ExploredTests summary(String mainPackage) {
    Optional<SchedulerClock> clock =
        Optional.of(calibration.clock()).filter(it -> calibration.isFinished());
    return new ExploredTests(mainPackage, ownTests, runs, clock, coveredOrders());
  }

  /** Says why it was not steered, if it was not. */
  Optional<String> warning() {
    String name = ownTests.isEmpty() ? "the program" : String.join(", ", ownTests);
    if (!calibration.isFinished() || calibration.clock() != SchedulerClock.NONE) {
      return Optional.empty();
    }
    return Optional.of(
        name
            + " was not steered, because it fails "
            + (calibration.canRunApart()
                ? "in every order that the scheduler tried, on either clock"
                : "when it is run again, even after the tests before it"));
  }

  private Attempt fit(Attempt attempt) {
    return attempt.withTests(tests()).on(calibration.clock());
  }
}
