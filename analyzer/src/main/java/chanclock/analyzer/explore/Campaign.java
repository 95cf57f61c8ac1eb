package chanclock.analyzer.explore;

import chanclock.analyzer.hazards.Hazards;
import chanclock.analyzer.result.Certainty;
import chanclock.analyzer.result.ExploredTests;
import chanclock.analyzer.result.Finding;
import chanclock.analyzer.steering.RecordedOrder;
import chanclock.analyzer.steering.Tests;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The re-runs of one binary: it says which run to make next, and keeps what the runs have proven.
 * It is not thread-safe.
 */
public final class Campaign {
  /**
   * What the user asked for.
   *
   * @param explores whether to look for new bugs, besides confirming the predicted ones
   * @param isOurs picks, by an index or a hash, the tests or guesses that belong to this shard
   * @param shards how many machines divide this binary's exploration
   * @param hasRunCount the user gave the number of runs, so no test has a limit of its own
   */
  public record Settings(
      boolean explores, long seed, IntPredicate isOurs, int shards, boolean hasRunCount) {
    public Settings(boolean explores, long seed, IntPredicate isOurs) {
      this(explores, seed, isOurs, 1, false);
    }
  }

  /** Takes in the run of one attempt, which is empty if it left no trace. */
  private interface Receiver {
    void accept(Optional<Rerun> run, int number);
  }

  private record Started(Subject subject, Receiver receiver) {}

  private final Settings settings;
  private final Predicate<Finding> isSuppressed;
  private final String mainPackage;
  private final Pace pace;
  private final FirstRun first;
  private final Findings findings;
  private final Confirmations confirmations;
  private final SteeredHazards hazards = new SteeredHazards();

  private final Map<List<String>, Subject> subjects = new LinkedHashMap<>();
  private final Set<Subject> explored = new LinkedHashSet<>();
  private final IdentityHashMap<Attempt, Started> started = new IdentityHashMap<>();
  private final IntPredicate isOurGuess;

  /** Starts a campaign for the binary that the first run's trace names. */
  public Campaign(
      Observation first, Pace pace, Settings settings, Predicate<Finding> isSuppressed) {
    this(first, first.trace().process().getMainPackage(), pace, settings, isSuppressed);
  }

  /**
   * Starts a campaign whose runs and schedules identify the binary as {@code mainPackage}.
   *
   * @param pace that of the whole first run, with the clock that is to be tried first
   */
  public Campaign(
      Observation firstRun,
      String mainPackage,
      Pace pace,
      Settings settings,
      Predicate<Finding> isSuppressed) {
    this.isSuppressed = isSuppressed;
    this.settings = settings;
    this.mainPackage = mainPackage;
    this.pace = pace;
    first = new FirstRun(firstRun, pace);
    ScheduleMaker schedules = new ScheduleMaker(mainPackage);
    findings = new Findings(schedules);
    confirmations = new Confirmations(pace);
    for (Finding finding : firstRun.report().findings()) {
      List<String> tests = first.withDependentTests(Tests.of(finding));
      if (finding.certainty() == Certainty.HAPPENED) {
        findings.addHappened(
            finding, schedules.ofFirstRun(finding, first.order(), tests, first.pace(tests)));
      } else {
        findings.addPrediction(finding);
        if (!isSuppressed.test(finding)) {
          confirmations.add(finding, first.order());
        }
      }
    }
    // Shards divide the tests if there are enough of them, and otherwise each test's guesses.
    List<List<String>> groups = settings.explores() ? first.concurrentTests() : List.of();
    boolean dividesTests = settings.shards() > 1 && groups.size() >= settings.shards();
    isOurGuess = dividesTests ? hash -> true : settings.isOurs();
    IntStream.range(0, groups.size())
        .filter(index -> !dividesTests || settings.isOurs().test(index))
        .forEach(index -> explored.add(subjectOf(groups.get(index))));
  }

  public String mainPackage() {
    return mainPackage;
  }

  public Pace pace() {
    return pace;
  }

  /** The pace of the tests that an attempt runs. */
  public Pace paceOf(Attempt attempt) {
    return startOf(attempt).subject().pace();
  }

  /**
   * Returns the next run that is made whatever the budget: one towards a finding that the first run
   * predicted, or one that shrinks the schedule of a bug.
   */
  public Optional<Attempt> nextConfirmation() {
    for (Discovery discovery : findings.discoveries()) {
      Optional<Attempt> trial = discovery.nextTrial();
      if (trial.isPresent()) {
        return start(trial.get(), discovery.subject(), (run, number) -> discovery.learn(run));
      }
    }
    for (Optional<Attempt> it = confirmations.next(); it.isPresent(); it = confirmations.next()) {
      subjectOf(first.withDependentTests(it.get().tests())).addConfirmation(it.get());
    }
    return subjects.values().stream()
        .filter(it -> it.awaitsConfirmation(run -> findings.isUnproven(run.target().orElseThrow())))
        .map(subject -> next(subject, () -> Optional.of(subject.nextConfirmation())))
        .filter(Optional::isPresent)
        .findFirst()
        .flatMap(attempt -> attempt);
  }

  /** Returns the next run that looks for a bug which the first run did not report. */
  public Optional<Attempt> nextExploration() {
    for (Subject subject :
        wantingRuns().sorted(Comparator.comparingDouble(Campaign::rank)).toList()) {
      Optional<Attempt> attempt = next(subject, subject::nextExploration);
      if (attempt.isPresent()) {
        subject.share().countStart();
        return attempt;
      }
    }
    return Optional.empty();
  }

  /** Of several campaigns, the one with the lowest rank has the test whose turn it is. */
  public double rank() {
    return wantingRuns().mapToDouble(Campaign::rank).min().orElse(Double.MAX_VALUE);
  }

  /**
   * Takes in a finished run.
   *
   * @param failureMessage the line of its output that says why it failed, if it did
   */
  public void learn(Attempt attempt, Observation run, int number, String failureMessage) {
    learn(attempt, Optional.of(Rerun.of(run, failureMessage)), number);
  }

  /** Takes in the run of an attempt, which is empty if it left no trace. */
  public void learn(Attempt attempt, Optional<Rerun> run, int number) {
    Started start = startOf(attempt);
    started.remove(attempt);
    start.subject().countRun();
    start.receiver().accept(run, number);
  }

  /** The failures that are not findings, because no run repeated them or no line explains them. */
  public List<InducedFailure> inducedFailures() {
    return findings.inducedFailures();
  }

  /**
   * Returns the induced failures under their former name.
   *
   * @deprecated Use {@link #inducedFailures}.
   */
  @Deprecated
  public List<Mishap> mishaps() {
    return inducedFailures().stream()
        .map(failure -> new Mishap(failure.runs(), failure.cause(), failure.schedule()))
        .toList();
  }

  /** The findings that some run has shown. */
  public List<Proven> proven() {
    return findings.proven().stream().filter(it -> !it.finding().kind().isHazard()).toList();
  }

  /** The failures that need a goroutine to be late. */
  public List<Proven> timingHazards() {
    return findings.proven().stream().filter(it -> it.finding().kind().isHazard()).toList();
  }

  /** The other hazards that steered runs have reached. */
  public Hazards hazards() {
    return hazards.all();
  }

  /** The first run's predictions that no run has shown. One that was never tried stays possible. */
  public List<Finding> unproven() {
    return findings.unproven();
  }

  /** What has been run again, or was to be. */
  public List<ExploredTests> tests() {
    return subjects.values().stream().map(subject -> subject.summary(mainPackage)).toList();
  }

  /** Whether every order of each test that was to be explored has been covered. */
  public boolean hasCoveredAllOrders() {
    return explored.stream().allMatch(subject -> subject.coveredOrders().isPresent());
  }

  /** Names the tests that could not be steered. */
  public List<String> warnings() {
    return subjects.values().stream().flatMap(subject -> subject.warning().stream()).toList();
  }

  private Subject subjectOf(List<String> tests) {
    return subjects.computeIfAbsent(tests, unused -> new Subject(tests, first));
  }

  private Stream<Subject> wantingRuns() {
    return explored.stream().filter(it -> settings.hasRunCount() || !it.share().isUsedUp());
  }

  private static double rank(Subject subject) {
    return subject.share().rank();
  }

  /** A subject's calibration comes before its other runs. */
  private Optional<Attempt> next(Subject subject, Supplier<Optional<Attempt>> steered) {
    if (subject.calibration().isFinished()) {
      return steered.get().flatMap(it -> start(it, subject, judging(subject, it)));
    }
    return subject
        .calibration()
        .next()
        .flatMap(it -> start(it, subject, (run, number) -> calibrate(subject, it, run, number)));
  }

  private Optional<Attempt> start(Attempt attempt, Subject subject, Receiver receiver) {
    started.put(attempt, new Started(subject, receiver));
    return Optional.of(attempt);
  }

  /** A caller may also make a run of its own choice. */
  private Started startOf(Attempt attempt) {
    if (started.containsKey(attempt)) {
      return started.get(attempt);
    }
    Subject subject = subjectOf(attempt.tests());
    return new Started(subject, judging(subject, attempt));
  }

  private Receiver judging(Subject subject, Attempt attempt) {
    return (run, number) ->
        run.ifPresentOrElse(
            it -> judge(subject, attempt, it, number), () -> subject.showLostRun(attempt));
  }

  private void calibrate(Subject subject, Attempt attempt, Optional<Rerun> run, int number) {
    subject.calibration().learn(attempt, run, number);
    if (!subject.calibration().isFinished()) {
      return;
    }
    List<Calibration.Trial> trials = subject.finishCalibration();
    if (explored.contains(subject)) {
      long seed = settings.seed() + subject.ownTests().hashCode();
      subject.explore(new Guesses(first.program(), seed, isOurGuess), findings::isNew);
      List<Finding> candidates = worthFollowing(first.candidates(subject.ownTests()).stream());
      subject.show(
          new FinishedRun(
              first.order(), Optional.empty(), candidates, first.hasOnly(subject.ownTests())));
    }
    trials.forEach(trial -> judge(subject, trial.attempt(), trial.run(), trial.number()));
  }

  /**
   * Prediction costs more than a run, and finds the same again unless the run did something new.
   */
  private void judge(Subject subject, Attempt attempt, Rerun quick, int number) {
    Subject.Novelty novelty = subject.cover(quick);
    boolean predicts =
        attempt.target().isPresent() || (novelty.mayPredictMore() && explored.contains(subject));
    Rerun run = predicts ? quick.withPredictions() : quick;
    findings.judge(subject, attempt, run, number);

    RecordedOrder order = run.order();
    List<Finding> predicted =
        run.seen().report().findings().stream()
            .filter(finding -> finding.certainty() == Certainty.POSSIBLE)
            .toList();
    attempt
        .target()
        .filter(findings::isUnproven)
        .ifPresent(it -> confirmations.retry(it, predicted, order));
    if (explored.contains(subject)) {
      hazards.add(run);
      List<Finding> predictions =
          worthFollowing(Stream.concat(predicted.stream(), run.seen().candidates().stream()));
      subject.show(
          new FinishedRun(order, Optional.of(attempt), predictions, novelty.addsCoverage()));
    }
  }

  private List<Finding> worthFollowing(Stream<Finding> predictions) {
    return predictions
        .filter(isSuppressed.negate())
        .filter(it -> !confirmations.covers(it) || WitnessAttempts.isRacingAdd(it))
        .toList();
  }
}
