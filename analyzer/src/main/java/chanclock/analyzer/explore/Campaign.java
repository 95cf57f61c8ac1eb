package chanclock.analyzer.explore;

import chanclock.analyzer.result.Certainty;
import chanclock.analyzer.result.Finding;
import chanclock.analyzer.result.FindingKind;
import chanclock.analyzer.steering.Naming;
import chanclock.analyzer.steering.Plan;
import chanclock.analyzer.steering.RecordedOrder;
import chanclock.analyzer.steering.Schedule;
import chanclock.analyzer.steering.Tests;
import chanclock.trace.proto.Status;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.Predicate;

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
  private final Suspects suspects;
  private final Agenda agenda;
  private final List<Proven> proven = new ArrayList<>();
  private final List<Finding> unproven = new ArrayList<>();
  private final Set<Finding> tried = new HashSet<>();
  private boolean doubtfulsTurn;

  public Campaign(
      Observation first, Pace pace, Settings settings, Predicate<Finding> isSuppressed) {
    this.isSuppressed = isSuppressed;
    this.settings = settings;
    this.mainPackage = first.trace().process().getMainPackage();
    this.pace = pace;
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
        proven.add(
            new Proven(finding, 1, schedule(finding, order, pace.patient(), Tests.of(finding))));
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

  public void learn(Attempt attempt, Observation run, int number) {
    RecordedOrder order = orderOf(run);
    Optional<Finding> target = attempt.target();
    boolean followedMisuse =
        target.filter(it -> it.kind() == FindingKind.WAITGROUP_MISUSE).isPresent()
            && run.journal().followed(attempt.plan());
    for (Finding shown : Verdicts.shownBy(run, followedMisuse)) {
      List<Finding> foretold = new ArrayList<>(unproven);
      target.ifPresent(it -> foretold.add(0, it));
      foretold.removeIf(predicted -> !Verdicts.bearsOut(shown, predicted));
      if (isCredible(shown, run, target)) {
        unproven.removeAll(foretold);
        if (!Verdicts.isOldNews(shown, proven)) {
          Schedule schedule = schedule(shown, order, attempt.plan(), attempt.tests());
          proven.add(new Proven(confirmed(shown, foretold, attempt), number, schedule));
        }
      }
    }
    target.ifPresent(tried::add);
    target.filter(unproven::contains).ifPresent(it -> suspects.retry(it, predictedBy(run), order));
    gatherLeads(run, order, Optional.of(attempt));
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
    boolean aimedAt = target.filter(it -> Verdicts.bearsOut(shown, it)).isPresent();
    boolean sideEffect = shown.kind() == FindingKind.LEAK && run.failed() && !failsAnyway;
    return aimedAt || (shown.certainty() == Certainty.HAPPENED && !sideEffect);
  }

  private static Finding confirmed(Finding shown, List<Finding> foretold, Attempt attempt) {
    if (!foretold.isEmpty()) {
      return shown.with(Certainty.CONFIRMED, foretold.get(0).witness());
    }
    String how = "Found by " + String.join(", and ", attempt.measures()) + ".";
    return shown.with(Certainty.CONFIRMED, List.of()).withNote(how);
  }

  private Schedule schedule(Finding finding, RecordedOrder order, Plan cause, List<String> tests) {
    List<Plan> plans = new ArrayList<>(List.of(cause));
    // The exact order is the surer way, if the journal reaches as far as the bug.
    int place = order.journal().isTruncated() ? 1 : 0;
    order.around(finding).ifPresent(chain -> plans.add(place, pace.patient().with(chain)));
    return new Schedule(
        finding.kind(),
        finding.message(),
        mainPackage,
        tests.isEmpty() ? Tests.of(finding) : tests,
        plans,
        pace.limit(pace.patient()));
  }

  private void gatherLeads(Observation run, RecordedOrder order, Optional<Attempt> cause) {
    if (!settings.explores()) {
      return;
    }
    List<Finding> leads = new ArrayList<>(predictedBy(run));
    leads.addAll(run.candidates());
    leads.stream()
        .filter(isSuppressed.negate())
        .forEach(lead -> suspects.addDoubtful(lead, order, cause));
    agenda.learn(run.trace(), order.naming(), cause);
  }

  private Optional<Attempt> nextDoubtful() {
    Optional<Attempt> next = suspects.nextDoubtful();
    while (next.isPresent() && Verdicts.isOldNews(next.get().target().orElseThrow(), proven)) {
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
