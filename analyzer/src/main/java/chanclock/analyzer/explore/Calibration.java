package chanclock.analyzer.explore;

import chanclock.analyzer.result.FindingKind;
import chanclock.analyzer.result.SchedulerClock;
import chanclock.analyzer.steering.Move;
import chanclock.analyzer.steering.Plan;
import chanclock.analyzer.steering.Tests;
import chanclock.trace.proto.Status;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * The first re-runs of some tests, which find out how the scheduler can run them. Until some run
 * has ended as the first run did, a failure says nothing about the schedule.
 */
final class Calibration {
  /** A test that is flaky in the natural order gets so many other orders to pass in. */
  private static final Map<SchedulerClock, Integer> MAX_TRIES =
      Map.of(SchedulerClock.VIRTUAL, 8, SchedulerClock.REAL, 3);

  private final Pace pace;
  private final boolean failsUnsteered;
  private final List<String> earlierTests;
  private final Supplier<Optional<List<Move>>> recordedOrder;
  private final List<Trial> trials = new ArrayList<>();

  private List<String> tests;
  private SchedulerClock clock;
  private boolean passesWithoutScheduler;
  private boolean isUnscheduledNext;
  private boolean isFinished;
  private boolean isRunning;
  private int tries;

  /** A scheduled run of the tests, which is judged once the calibration is finished. */
  record Trial(Attempt attempt, Rerun run, int number) {}

  /**
   * @param pace its clock is tried first
   * @param earlierTests those that ran before them in the first run
   * @param recordedOrder that of the first run
   */
  Calibration(
      List<String> tests,
      Pace pace,
      boolean failsUnsteered,
      List<String> earlierTests,
      Supplier<Optional<List<Move>>> recordedOrder) {
    this.tests = tests;
    this.pace = pace;
    this.failsUnsteered = failsUnsteered;
    this.earlierTests = earlierTests;
    this.recordedOrder = recordedOrder;
    clock = pace.clock();
    passesWithoutScheduler = tests.isEmpty(); // The first run was just that.
  }

  boolean isFinished() {
    return isFinished;
  }

  /** The tests to run, with the earlier ones if they cannot run alone. */
  List<String> tests() {
    return tests;
  }

  SchedulerClock clock() {
    return clock;
  }

  /** Whether the tests are known to pass without the rest of the suite. */
  boolean canRunApart() {
    return passesWithoutScheduler || clock != SchedulerClock.NONE;
  }

  /** Hands over the scheduled runs whose tests can run apart from the rest. */
  List<Trial> takeTrials() {
    List<Trial> taken = canRunApart() ? List.copyOf(trials) : List.of();
    trials.clear();
    return taken;
  }

  /** Returns nothing while a run is under way. */
  Optional<Attempt> next() {
    if (isFinished || isRunning) {
      return Optional.empty();
    }
    isRunning = true;
    Pace timed = pace.on(clock);
    Attempt attempt;
    if (isUnscheduledNext) {
      attempt = Attempt.guess(Plan.WATCH, "", "running the test without the others");
    } else if (tries == 0) {
      attempt = Attempt.guess(timed.guessPlan(), "", "letting each goroutine run until it blocks");
    } else {
      attempt =
          (tries == 1 ? recordedOrder.get() : Optional.<List<Move>>empty())
              .map(it -> Attempt.guess(timed.exactPlan(0).with(it), "", "repeating the first run"))
              .orElseGet(() -> Attempt.guess(timed.randomPlan(tries), "", "random priorities"));
    }
    return Optional.of(attempt.withTests(tests));
  }

  /** Takes in the run of the last attempt, if it left a trace. */
  void learn(Attempt attempt, Optional<Rerun> run, int number) {
    isRunning = false;
    boolean wasKilled =
        run.map(it -> it.trace().status().getEnding() == Status.Ending.TIME_LIMIT).orElse(true);
    boolean endsAsFirst = !wasKilled && (failsUnsteered || !run.orElseThrow().failed());
    if (isUnscheduledNext) {
      learnUnscheduled(endsAsFirst);
      return;
    }
    run.ifPresent(it -> trials.add(new Trial(attempt, it, number)));
    isFinished = endsAsFirst;
    boolean isSlow = wasKilled || (run.orElseThrow().isOverLimit() && !showsBug(run.orElseThrow()));
    if (!isFinished && (++tries == MAX_TRIES.get(clock) || isSlow)) {
      isUnscheduledNext = !passesWithoutScheduler;
      if (passesWithoutScheduler) {
        leaveClock();
      }
    }
  }

  private void learnUnscheduled(boolean passed) {
    if (passed) {
      passesWithoutScheduler = true;
      isUnscheduledNext = false;
      if (tries > 0) {
        leaveClock();
      }
    } else if (tests.containsAll(earlierTests)) {
      clock = SchedulerClock.NONE;
      isFinished = true;
    } else {
      tests = Tests.of(Stream.concat(earlierTests.stream(), tests.stream()));
      trials.clear();
      tries = 0;
    }
  }

  /** A clock on which a run has shown a bug of the program's own serves, though no run passed. */
  private void leaveClock() {
    if (trials.stream().anyMatch(it -> showsBug(it.run()))) {
      isFinished = true;
      return;
    }
    tries = 0;
    clock = clock == SchedulerClock.VIRTUAL ? SchedulerClock.REAL : SchedulerClock.NONE;
    isFinished = clock == SchedulerClock.NONE;
    if (!isFinished) {
      trials.clear();
    }
  }

  private static boolean showsBug(Rerun run) {
    return Verdicts.shownBy(run.seen(), false).stream()
        .anyMatch(it -> it.kind() != FindingKind.LEAK && !Aftermath.includes(it, run, false));
  }
}
