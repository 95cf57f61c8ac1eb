package chanclock.analyzer.explore;

import chanclock.analyzer.result.Certainty;
import chanclock.analyzer.result.Finding;
import chanclock.analyzer.result.FindingKind;
import chanclock.analyzer.steering.Schedule;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** What the runs of one binary have shown, and which of the first run's predictions remain. */
final class Findings {
  /**
   * A failure that needs this much delay is not reported. A test that waits a second for something
   * has a timeout on purpose, and is not relying on luck.
   */
  private static final long MAX_TIMING_MICROS = 1_000_000;

  private final ScheduleMaker schedules;
  private final List<Finding> unproven = new ArrayList<>();
  private final Set<Finding> tried = new HashSet<>();
  private final List<Proven> happened = new ArrayList<>();
  private final List<Discovery> discoveries = new ArrayList<>();
  private final Map<String, InducedFailure> inducedFailures = new LinkedHashMap<>();

  /** The proven findings as their runs showed them, including every goroutine that was stuck. */
  private final List<Finding> observed = new ArrayList<>();

  /** By failure: the least delay, in microseconds, with which a run has shown it. */
  private final Map<List<Object>, Long> leastDelays = new HashMap<>();

  Findings(ScheduleMaker schedules) {
    this.schedules = schedules;
  }

  void addHappened(Finding finding, Schedule schedule) {
    observed.add(finding);
    happened.add(new Proven(finding, 1, schedule));
  }

  void addPrediction(Finding finding) {
    unproven.add(finding);
  }

  boolean isUnproven(Finding prediction) {
    return unproven.contains(prediction);
  }

  boolean isNew(Finding finding) {
    return !Verdicts.isAlreadyProven(finding, observed);
  }

  /** Takes in a run, and keeps each new bug that it shows. */
  void judge(Subject subject, Attempt attempt, Rerun run, int number) {
    Optional<Finding> target = attempt.target();
    target.ifPresent(tried::add);
    boolean followedMisuse =
        target.filter(it -> it.kind() == FindingKind.WAITGROUP_MISUSE).isPresent()
            && run.journal().followed(attempt.plan());
    List<Finding> shown =
        Verdicts.shownBy(run.seen(), followedMisuse).stream()
            .filter(it -> countsAsProof(it, subject, run, target))
            .toList();
    Sighting sighting = new Sighting(subject, attempt, run, number);
    shown.forEach(finding -> prove(finding, sighting));
    if (run.failed()
        && (subject.canFailByOrder() || !subject.failsUnsteered())
        && shown.stream().allMatch(it -> it.kind() == FindingKind.LEAK)) {
      addFailure(sighting);
    }
  }

  List<Discovery> discoveries() {
    return discoveries;
  }

  /** The findings and the timing hazards. Of those at one line, only the strongest is kept. */
  List<Proven> proven() {
    List<Proven> all = new ArrayList<>(happened);
    Map<List<Object>, Proven> failures = new LinkedHashMap<>();
    for (Discovery discovery : discoveries) {
      for (Proven proven : discovery.proven()) {
        if (discovery.isFailure()) {
          failures.merge(
              Failures.keyOf(proven.finding()),
              proven,
              (earlier, later) -> earlier.finding().kind().isHazard() ? later : earlier);
        } else {
          all.add(proven);
        }
      }
    }
    all.addAll(failures.values());
    return all;
  }

  /** One that was never tried stays possible. */
  List<Finding> unproven() {
    return unproven.stream()
        .map(it -> tried.contains(it) ? it.with(Certainty.UNCONFIRMED, it.witness()) : it)
        .toList();
  }

  List<InducedFailure> inducedFailures() {
    return Stream.concat(
            inducedFailures.values().stream(),
            discoveries.stream().flatMap(it -> it.asUnrepeatedFailure().stream()))
        .toList();
  }

  /** A WaitGroup race counts only if the run followed its own witness. */
  private boolean countsAsProof(
      Finding shown, Subject subject, Rerun run, Optional<Finding> target) {
    Optional<Finding> confirmed = target.filter(it -> Verdicts.confirms(shown, it));
    boolean wasPredicted = unproven.stream().anyMatch(it -> Verdicts.confirms(shown, it));
    return (shown.certainty() == Certainty.HAPPENED || confirmed.isPresent())
        && (subject.failsUnsteered() || !Aftermath.includes(shown, run, wasPredicted));
  }

  private void prove(Finding shown, Sighting sighting) {
    List<Finding> confirmed = unproven.stream().filter(it -> Verdicts.confirms(shown, it)).toList();
    unproven.removeAll(confirmed);
    if (confirmed.isEmpty() && !isNew(shown)) {
      return;
    }
    observed.add(shown);
    // The prediction is reported in preference to what the run showed, because it lists the
    // operation at fault first, and its witness uses its own goroutine numbers.
    List<Finding> predictions =
        Stream.concat(
                confirmed.stream(),
                sighting
                    .attempt()
                    .target()
                    .filter(it -> Verdicts.hasAllCallSitesOf(it, shown))
                    .stream())
            .filter(it -> it.kind() == shown.kind())
            .limit(Math.max(1, confirmed.size()))
            .toList();
    // But the run may have more goroutines stuck than were predicted.
    boolean omitsSome =
        Verdicts.isStuck(shown.kind()) && !Verdicts.isAlreadyProven(shown, predictions);
    discoveries.add(Discovery.ofFinding(shown, predictions, omitsSome, sighting, schedules));
  }

  private void addFailure(Sighting sighting) {
    Rerun run = sighting.run();
    Optional<Finding> failure = Failures.in(run).filter(it -> sighting.subject().canFailByOrder());
    if (failure.isEmpty()) {
      if (run.delayMicros() == 0 && !sighting.subject().failsUnsteered()) {
        addInducedFailure(sighting.asInducedFailure(schedules));
      }
      return;
    }
    long delay = failure.get().kind().isHazard() ? run.delayMicros() : 0;
    List<Object> key = Failures.keyOf(failure.get());
    // The same failure is taken up again only if it now needs much less delay.
    if (delay < MAX_TIMING_MICROS && 2 * delay < leastDelays.getOrDefault(key, Long.MAX_VALUE)) {
      leastDelays.put(key, delay);
      discoveries.add(Discovery.ofFailure(failure.get(), sighting, schedules));
    }
  }

  private void addInducedFailure(InducedFailure failure) {
    // Digits are left out of the key, because times and counts differ from one run to the next.
    inducedFailures.merge(
        failure.schedule().message().replaceAll("\\d+", ""),
        failure,
        (first, next) -> first.plusOneRun());
  }
}
