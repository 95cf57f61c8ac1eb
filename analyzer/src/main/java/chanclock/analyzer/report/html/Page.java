package chanclock.analyzer.report.html;

import chanclock.analyzer.merge.Reports;
import chanclock.analyzer.report.ExplorationText;
import chanclock.analyzer.report.StatusText;
import chanclock.analyzer.report.SuppressionText;
import chanclock.analyzer.result.Cause;
import chanclock.analyzer.result.Finding;
import chanclock.analyzer.result.FindingKind;
import chanclock.analyzer.result.Insight;
import chanclock.analyzer.result.InsightKind;
import chanclock.analyzer.result.Position;
import chanclock.analyzer.result.Report;
import chanclock.analyzer.result.RunStatus;
import chanclock.analyzer.result.Summary;
import chanclock.analyzer.result.Suppression;
import chanclock.analyzer.result.Suppressions;
import chanclock.analyzer.view.Hotspot;
import chanclock.analyzer.view.RunView;
import chanclock.analyzer.view.TalkMap;
import chanclock.analyzer.view.Window;
import chanclock.analyzer.wording.Distinctions;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** The data that the page's scripts draw. A null stands for a part that is absent. */
record Page(
    String root,
    Summary summary,
    boolean partial,
    List<String> troubles,
    List<String> failures,
    String shard,
    List<String> warnings,
    String exploration,
    List<Card> findings,
    List<Card> hazards,
    List<Suppressed> suppressed,
    List<String> unusedSuppressions,
    List<WaitSentence> blocked,
    Top<Hotspot> hotspots,
    Top<Insight> alternatives,
    List<Run> runs) {
  private static final int MAX_LISTED = 50;

  /** The {@link Window#weight} that all timelines share, which comes to some 4 MB. */
  static final int MAX_WEIGHT = 400_000;

  /** The first items of a list that has this many in all. */
  record Top<T>(List<T> items, int total) {
    static <T> Top<T> of(List<T> all) {
      return new Top<>(all.stream().limit(MAX_LISTED).toList(), all.size());
    }
  }

  /** A finding that a suppression hides. */
  record Suppressed(FindingKind kind, String message, Position position, Suppression by) {
    static Suppressed of(Suppressions.Hidden hidden) {
      Finding finding = hidden.finding();
      return new Suppressed(
          finding.kind(), finding.message(), finding.headline(), hidden.by().get(0));
    }
  }

  /** A run with those of its windows that there is room for. */
  record Run(String name, int goroutines, int operations, TalkMap map, List<Window> windows) {}

  static Page of(Report report, List<RunView> views) {
    List<RunView> ordered =
        views.stream()
            .sorted(
                Comparator.comparing((RunView view) -> view.scenes().isEmpty())
                    .thenComparing(view -> -view.operations())
                    .thenComparing(RunView::name))
            .toList();
    List<Run> runs = fit(ordered);
    Cards cards = new Cards(report.root(), ordered, runs);
    return new Page(
        report.root(),
        report.summary(),
        report.partial(),
        StatusText.briefly(report.status()),
        StatusText.failures(report.status()),
        report.status().shard().equals(RunStatus.WHOLE) ? null : report.status().shard(),
        report.warnings(),
        report.exploration().map(ExplorationText::summary).orElse(null),
        Reports.acrossTests(report.findings()).stream()
            .sorted(Comparator.comparing(alike -> alike.get(0).cause() == Cause.UNCLOSED))
            .map(cards::of)
            .toList(),
        Reports.acrossTests(report.hazards()).stream().map(cards::of).toList(),
        report.suppressions().hidden().stream().map(Suppressed::of).toList(),
        SuppressionText.unused(report.suppressions()),
        WaitSentence.of(report.blocked(), Distinctions.in(report.blocked())),
        Top.of(Hotspot.ranking(report.insights())),
        Top.of(
            report.insights().stream()
                .filter(insight -> insight.kind() != InsightKind.CONTENTION)
                .sorted(Comparator.comparingLong(Insight::count).reversed())
                .toList()),
        runs);
  }

  /**
   * Drops windows to fit {@link #MAX_WEIGHT}. Runs with findings come first, so they lose least.
   */
  private static List<Run> fit(List<RunView> views) {
    List<Run> runs = new ArrayList<>();
    int room = MAX_WEIGHT;
    for (RunView view : views) {
      List<Window> kept = new ArrayList<>();
      for (Window window : view.windows()) {
        if (window.weight() > room) {
          break;
        }
        room -= window.weight();
        kept.add(window);
      }
      runs.add(new Run(view.name(), view.goroutines(), view.operations(), view.map(), kept));
    }
    return runs;
  }
}
