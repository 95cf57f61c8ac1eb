package chanclock.analyzer.explore;

import chanclock.analyzer.result.Certainty;
import chanclock.analyzer.result.Finding;
import chanclock.analyzer.result.FindingKind;
import chanclock.analyzer.steering.Naming;
import chanclock.analyzer.steering.RecordedOrder;
import chanclock.analyzer.steering.Schedule;
import chanclock.analyzer.steering.Tests;
import chanclock.trace.proto.Status;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** The re-runs of one binary: which to make next, and what they have proven. Not thread-safe. */
public final class Campaign {
  /**
   * What the user asked for.
   *
   * @param explores look for new bugs, and not only confirm those predicted
   * @param isOurs picks, by a hash, the guesses that fall to this shard
   */
  public record Settings(boolean explores, long seed, IntPredicate isOurs) {}

  private final Settings settings;
  private final Predicate<Finding> isSuppressed;
  private final String mainPackage;
  private final Pace pace;
  private final boolean failsAnyway;
  private final ScheduleMaker schedules;
  private final Suspects suspects;
  private final Agenda agenda;
  private final List<Proven> proven = new ArrayList<>();
  private final List<Finding> unproven = new ArrayList<>();
  private final Set<Finding> tried = new HashSet<>();
  private final Map<String, Mishap> mishaps = new LinkedHashMap<>();

  /** The proven findings as their runs showed them, with all who were stuck behind them. */
  private final List<Finding> seen = new ArrayList<>();

  private boolean doubtfulsTurn;

  public Campaign(
      Observation first, Pace pace, Settings settings, Predicate<Finding> isSuppressed) {
    this.isSuppressed = isSuppressed;
    this.settings = settings;
    this.mainPackage = first.trace().process().getMainPackage();
    this.pace = pace;
    schedules = new ScheduleMaker(mainPackage, pace);
    // With several packages, go test's failure may be another's.
    Status status = first.trace().status();
    failsAnyway =
        first.failed()
            && (status.getExitCode() != 0 || status.getEnding() == Status.Ending.ENDING_UNKNOWN);
    suspects = new Suspects(pace);
    agenda = new Agenda(first.trace(), pace, settings.seed(), settings.isOurs());
    RecordedOrder order = orderOf(first);
    for (Finding finding : first.report().findings()) {
      if (finding.certainty() == Certainty.HAPPENED) {
        seen.add(finding);
        proven.add(
            new Proven(
                finding, 1, schedules.of(finding, order, pace.patient(), Tests.of(finding))));
      } else {
        unproven.add(finding);
        if (!isSuppressed.test(finding)) {
          suspects.addReported(finding, order);
        }
      }
    }
    gatherLeads(first, order, Optional.empty());
  }

  public String mainPackage() {
    return mainPackage;
  }

  public Pace pace() {
    return pace;
  }

  /** The next run along the witness of a finding that the first run reported. */
  public Optional<Attempt> nextConfirmation() {
    Optional<Attempt> next = suspects.nextReported();
    while (next.isPresent() && !unproven.contains(next.get().target().orElseThrow())) {
      next = suspects.nextReported();
    }
    return next;
  }

  /** The next run in search of something new. */
  public Optional<Attempt> nextExploration() {
    doubtfulsTurn = !doubtfulsTurn;
    return doubtfulsTurn ? nextDoubtful().or(agenda::next) : agenda.next().or(this::nextDoubtful);
  }

  /**
   * Takes in a finished run.
   *
   * @param complaint what its output says of why it failed, if it did
   */
  public void learn(Attempt attempt, Observation run, int number, String complaint) {
    RecordedOrder order = orderOf(run);
    Optional<Finding> target = attempt.target();
    boolean followedMisuse =
        target.filter(it -> it.kind() == FindingKind.WAITGROUP_MISUSE).isPresent()
            && run.journal().followed(attempt.plan());
    List<Finding> shown = Verdicts.shownBy(run, followedMisuse);
    for (Finding finding : shown) {
      if (isCredible(finding, run, target)) {
        prove(finding, attempt, order, number);
      }
    }
    if (shown.stream().allMatch(it -> it.kind() == FindingKind.LEAK) && isMishap(attempt, run)) {
      noteMishap(attempt, order, complaint);
    }
    target.ifPresent(tried::add);
    target.filter(unproven::contains).ifPresent(it -> suspects.retry(it, predictedBy(run), order));
    gatherLeads(run, order, Optional.of(attempt));
  }

  public List<Mishap> mishaps() {
    return List.copyOf(mishaps.values());
  }

  public List<Proven> proven() {
    return List.copyOf(proven);
  }

  /** The first run's predictions that no run has shown. One that was never tried stays possible. */
  public List<Finding> unproven() {
    return unproven.stream()
        .map(it -> tried.contains(it) ? it.with(Certainty.UNCONFIRMED, it.witness()) : it)
        .toList();
  }

  /**
   * A test that our delays made fail may have skipped its clean-up, and what it then leaks is no
   * news. Nor is a second WaitGroup's race shown by the witness of the first.
   */
  private boolean isCredible(Finding shown, Observation run, Optional<Finding> target) {
    Optional<Finding> aim = target.filter(it -> Verdicts.bearsOut(shown, it));
    if (shown.kind() == FindingKind.LEAK && run.failed() && !failsAnyway) {
      return aim.filter(unproven::contains).isPresent();
    }
    return shown.certainty() == Certainty.HAPPENED || aim.isPresent();
  }

  private void prove(Finding shown, Attempt attempt, RecordedOrder order, int number) {
    List<Finding> foretold = unproven.stream().filter(it -> Verdicts.bearsOut(shown, it)).toList();
    unproven.removeAll(foretold);
    // A prediction leads with the fault, and its witness numbers the goroutines as it does.
    List<Finding> news =
        Stream.concat(
                foretold.stream(),
                attempt.target().filter(it -> Verdicts.namesAllOf(it, shown)).stream())
            .filter(it -> it.kind() == shown.kind())
            .limit(Math.max(1, foretold.size()))
            .toList();
    if (foretold.isEmpty() && Verdicts.isOldNews(shown, seen)) {
      return;
    }
    seen.add(shown);
    Schedule schedule = schedules.of(shown, order, attempt.plan(), attempt.tests());
    for (Finding finding : news.isEmpty() ? List.of(shown.withNote(attempt.account())) : news) {
      proven.add(
          new Proven(finding.with(Certainty.CONFIRMED, finding.witness()), number, schedule));
    }
  }

  /** Whoever waits for a select's timeout must expect the test to say that it timed out. */
  private boolean isMishap(Attempt attempt, Observation run) {
    return run.failed()
        && !failsAnyway
        && !attempt.plan().choosesCases()
        && run.trace().status().getEnding() != Status.Ending.TIME_LIMIT;
  }

  private void noteMishap(Attempt attempt, RecordedOrder order, String complaint) {
    Schedule schedule = schedules.ofFailure(complaint, order, attempt);
    // Times and counts differ from one failure to the next.
    mishaps.merge(
        complaint.replaceAll("\\d+", ""),
        new Mishap(1, attempt.account(), schedule),
        (first, next) -> first.again());
  }

  private void gatherLeads(Observation run, RecordedOrder order, Optional<Attempt> cause) {
    if (!settings.explores()) {
      return;
    }
    List<Finding> leads = new ArrayList<>(predictedBy(run));
    leads.addAll(run.candidates());
    leads.stream()
        .filter(isSuppressed.negate())
        .forEach(lead -> suspects.addDoubtful(lead, order, cause.isPresent()));
    agenda.learn(run.trace(), order.naming(), cause);
  }

  private Optional<Attempt> nextDoubtful() {
    Optional<Attempt> next = suspects.nextDoubtful();
    while (next.isPresent() && Verdicts.isOldNews(next.get().target().orElseThrow(), seen)) {
      next = suspects.nextDoubtful();
    }
    return next;
  }

  private static List<Finding> predictedBy(Observation run) {
    return run.report().findings().stream()
        .filter(finding -> finding.certainty() == Certainty.POSSIBLE)
        .toList();
  }

  private static RecordedOrder orderOf(Observation run) {
    return new RecordedOrder(run.trace(), run.journal(), new Naming(run.trace(), run.journal()));
  }
}
