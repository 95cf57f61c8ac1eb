package chanclock.analyzer.explore;

import chanclock.analyzer.result.Certainty;
import chanclock.analyzer.result.Finding;
import chanclock.analyzer.result.FindingKind;
import chanclock.analyzer.steering.Schedule;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** A bug that a steered run has shown, with the search for its smallest schedule. */
final class Discovery {
  private final Subject subject;
  private final Finding shown;
  private final List<Finding> predictions;
  private final int number;
  private final String explanation;
  private final ScheduleMaker schedules;
  private final Optional<Shrinker> shrinker;

  /** The schedule of the run that showed it. For a failure, its message is the run's own. */
  private final Schedule unshrunk;

  private Discovery(
      Finding shown,
      List<Finding> predictions,
      Sighting sighting,
      ScheduleMaker schedules,
      Schedule unshrunk,
      Function<Rerun, Optional<Finding>> shownBy) {
    this.shown = shown;
    this.predictions = predictions;
    this.schedules = schedules;
    this.unshrunk = unshrunk;
    subject = sighting.subject();
    number = sighting.number();
    explanation = sighting.attempt().explanation();
    // A racing Add is proven by two runs together, so no one schedule can be shrunk.
    shrinker =
        Optional.of(shown)
            .filter(it -> it.certainty() == Certainty.HAPPENED)
            .map(
                it ->
                    new Shrinker(
                        sighting.run(), sighting.attempt().plan(), subject.pace(), shownBy));
  }

  /**
   * @param predictions those that it confirms, which are reported in its place
   * @param saysMore it is reported itself after all
   */
  static Discovery ofFinding(
      Finding shown,
      List<Finding> predictions,
      boolean saysMore,
      Sighting sighting,
      ScheduleMaker schedules) {
    Subject subject = sighting.subject();
    Schedule schedule =
        schedules.of(
            shown,
            sighting.run().order(),
            sighting.attempt().plan(),
            subject.tests(),
            subject.pace());
    return new Discovery(
        shown,
        saysMore ? List.of() : predictions,
        sighting,
        schedules,
        schedule,
        run ->
            Verdicts.shownBy(run.seen(), false).stream()
                .filter(it -> it.kind() == shown.kind() && Verdicts.hasAllCallSitesOf(it, shown))
                .filter(
                    it ->
                        subject.failsUnsteered()
                            || !Aftermath.includes(it, run, !predictions.isEmpty()))
                .findFirst());
  }

  static Discovery ofFailure(Finding failure, Sighting sighting, ScheduleMaker schedules) {
    return new Discovery(
        failure,
        List.of(),
        sighting,
        schedules,
        sighting.asInducedFailure(schedules).schedule(),
        run -> Failures.in(run).filter(it -> Failures.isSame(it, failure)));
  }

  Subject subject() {
    return subject;
  }

  boolean isFailure() {
    return shown.kind() == FindingKind.FAILURE || shown.kind() == FindingKind.TIMING;
  }

  Optional<Attempt> nextTrial() {
    return shrinker
        .flatMap(Shrinker::next)
        .map(plan -> Attempt.guess(plan, "", "shrinking").withTests(subject.tests()));
  }

  void learn(Optional<Rerun> trial) {
    shrinker.orElseThrow().learn(trial);
  }

  /** A failure is proven only once a second run has repeated it, since it may have been chance. */
  List<Proven> proven() {
    Optional<Shrinker.Result> shrunk = shrinker.flatMap(Shrinker::result);
    if (isFailure() && shrunk.isEmpty()) {
      return List.of();
    }
    Schedule schedule =
        shrunk
            .map(it -> schedules.exact(it.finding(), it.plan(), subject.tests(), subject.pace()))
            .orElse(unshrunk);
    List<Finding> findings =
        predictions.isEmpty()
            ? List.of(shrunk.map(this::withWitness).orElse(shown.withNote(explanation)))
            : predictions;
    return findings.stream()
        .map(it -> new Proven(it.with(Certainty.CONFIRMED, it.witness()), number, schedule))
        .toList();
  }

  /** A failure that no run has repeated, unless it took a delay and so would be only a hazard. */
  Optional<InducedFailure> asUnrepeatedFailure() {
    return shown.kind() == FindingKind.FAILURE && proven().isEmpty()
        ? Optional.of(new InducedFailure(1, explanation, unshrunk))
        : Optional.empty();
  }

  private Finding withWitness(Shrinker.Result result) {
    Finding finding = result.finding();
    if (result.witness().isEmpty()) {
      return finding.withNote(explanation);
    }
    return result.witness().get().isEmpty()
        ? finding.withNote("It needs no forced switch: each goroutine just runs until it blocks.")
        : finding.with(finding.certainty(), result.witness().get());
  }
}
