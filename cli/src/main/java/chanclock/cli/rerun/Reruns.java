package chanclock.cli.rerun;

import chanclock.analyzer.explore.Campaign;
import chanclock.analyzer.explore.Observation;
import chanclock.analyzer.explore.Pace;
import chanclock.analyzer.hazards.Hazards;
import chanclock.analyzer.merge.Reports;
import chanclock.analyzer.result.Exploration;
import chanclock.analyzer.result.Finding;
import chanclock.analyzer.result.Report;
import chanclock.cli.launch.SchedulerBuild;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Starts a campaign for each trace of the first run, and then makes the campaigns' runs. */
public final class Reruns {
  private final Campaign.Settings settings;
  private final long firstRunMillis;
  private final List<Campaign> campaigns = new ArrayList<>();
  private final List<Report> firstReports = new ArrayList<>();
  private final List<Report> childReports = new ArrayList<>();

  public Reruns(Campaign.Settings settings, long firstRunMillis) {
    this.settings = settings;
    this.firstRunMillis = firstRunMillis;
  }

  /** Adds a run of the binary that its trace names. */
  public void add(Observation first, Predicate<Finding> isSuppressed) {
    add(first, first.trace().process().getMainPackage(), isSuppressed);
  }

  /** Adds a run of the binary that the launch knows as {@code mainPackage}. */
  public void add(Observation first, String mainPackage, Predicate<Finding> isSuppressed) {
    if (first.trace().process().getChild()) {
      childReports.add(first.report()); // Only its parent knows how to start it.
      return;
    }
    Pace pace =
        new Pace(first.journal().millis().orElse(firstRunMillis), SchedulerBuild.bestClock());
    campaigns.add(new Campaign(first, mainPackage, pace, settings, isSuppressed));
    firstReports.add(first.report());
  }

  /** Makes the re-runs, and returns the first run's reports updated with their results. */
  public List<Report> perform(
      Rerunner rerunner, Budget budget, Proofs proofs, Explorer.Listener listener) {
    Exploration exploration = new Explorer(campaigns, rerunner, budget).run(listener);
    List<Report> reports = new ArrayList<>(childReports);
    for (int i = 0; i < campaigns.size(); i++) {
      Campaign campaign = campaigns.get(i);
      // The first report carries the count of runs, and a merge adds the others' tests to it.
      reports.add(
          updated(firstReports.get(i), campaign, proofs)
              .with(
                  new Exploration(
                      i == 0 ? exploration.runs() : 0, exploration.exhausted(), campaign.tests())));
    }
    return reports;
  }

  private static Report updated(Report first, Campaign campaign, Proofs proofs) {
    List<Finding> findings = new ArrayList<>(campaign.unproven());
    campaign.proven().stream().map(proofs::attach).forEach(findings::add);
    List<Finding> hazards = new ArrayList<>(first.hazards());
    campaign.timingHazards().stream().map(proofs::attach).forEach(hazards::add);
    Hazards steered = campaign.hazards();
    steered.found().stream()
        .filter(
            it ->
                first.hazards().stream()
                    .noneMatch(known -> Reports.acrossTests(List.of(known, it)).size() == 1))
        .forEach(hazards::add);
    return first
        .withFindings(findings)
        .withHazards(
            hazards, Stream.concat(first.clues().stream(), steered.clues().stream()).toList())
        .plusWarnings(campaign.warnings())
        .plusWarnings(campaign.inducedFailures().stream().map(proofs::describe).toList());
  }
}
