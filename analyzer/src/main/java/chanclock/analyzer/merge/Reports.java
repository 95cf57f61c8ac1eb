package chanclock.analyzer.merge;

import chanclock.analyzer.result.Cause;
import chanclock.analyzer.result.Certainty;
import chanclock.analyzer.result.Exploration;
import chanclock.analyzer.result.Finding;
import chanclock.analyzer.result.FindingKind;
import chanclock.analyzer.result.Insight;
import chanclock.analyzer.result.InsightKind;
import chanclock.analyzer.result.Location;
import chanclock.analyzer.result.Position;
import chanclock.analyzer.result.Report;
import chanclock.analyzer.result.RunStatus;
import chanclock.analyzer.result.Summary;
import chanclock.analyzer.result.Suppression;
import chanclock.analyzer.result.Suppressions;
import chanclock.analyzer.result.Suppressions.Hidden;
import chanclock.analyzer.result.Wait;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Folds reports into one whose content and order do not depend on how the work was split. */
public final class Reports {
  /** What makes two findings the same bug. */
  private record Bug(FindingKind kind, Set<Occurrence.Place> places) {
    static Bug of(Finding finding) {
      return new Bug(
          finding.kind(),
          Occurrence.in(finding).stream().map(Occurrence::place).collect(Collectors.toSet()));
    }
  }

  /** What makes two findings duplicates. */
  private record Identity(Bug bug, List<Position> positions, String test) {
    static Identity of(Finding finding) {
      return new Identity(Bug.of(finding), positionsOf(finding.locations()), finding.test());
    }
  }

  private record InsightIdentity(InsightKind kind, List<Position> positions) {}

  private static final Comparator<List<Location>> BY_POSITIONS =
      Comparator.comparing(
          locations -> locations.stream().map(Location::position).toArray(Position[]::new),
          Arrays::compare);

  /** Breaks ties in a way that does not depend on the order of the input reports. */
  private static final Comparator<Object> BY_TEXT = Comparator.comparing(Object::toString);

  /** The most urgent first. A fixture that was left open is rarely a bug in the product. */
  private static final Comparator<Finding> FINDING_ORDER =
      Comparator.comparing((Finding finding) -> finding.cause() == Cause.UNCLOSED)
          .thenComparing(finding -> finding.certainty() == Certainty.UNCONFIRMED)
          .thenComparing(finding -> finding.kind() == FindingKind.LEAK)
          .thenComparing(Finding::certainty)
          .thenComparing(finding -> finding.kind() != FindingKind.DEADLOCK)
          .thenComparing(finding -> !finding.isHang())
          .thenComparing(Finding::locations, BY_POSITIONS)
          .thenComparing(Finding::kind)
          .thenComparing(Finding::test)
          .thenComparing(
              finding -> Occurrence.in(finding).stream().map(Occurrence::callers).toList(),
              BY_TEXT);

  private static final Comparator<Finding> BEST_INSTANCE =
      Comparator.comparing(Finding::certainty)
          .thenComparing(finding -> finding.proof().isEmpty())
          .thenComparing(finding -> -finding.locations().size())
          .thenComparing(Finding::locations, BY_TEXT)
          .thenComparing(Finding::message)
          .thenComparing(Finding::witness, BY_TEXT);

  private static final Comparator<Wait> WAIT_ORDER =
      Comparator.comparing((Wait wait) -> wait.blocked().position()).thenComparing(BY_TEXT);

  private Reports() {}

  /** Joins the reports of runs on this machine, which may be of different modules. */
  public static Report joinRuns(List<Report> reports) {
    String root = root(reports);
    return merge(
        reports.stream().map(it -> it.root().equals(root) ? it : Relocation.absolute(it)).toList());
  }

  /** Joins reports on one code base, wherever each machine had it checked out. */
  public static Report merge(List<Report> reports) {
    List<Finding> findings = distinct(all(reports, Report::findings), FINDING_ORDER);
    MergedHazards hazards = MergedHazards.of(reports);
    Map<InsightIdentity, Insight> insights = new LinkedHashMap<>();
    all(reports, Report::insights)
        .forEach(
            it ->
                insights.merge(
                    new InsightIdentity(it.kind(), positionsOf(it.locations())),
                    it,
                    Reports::fold));
    List<Insight> sortedInsights = new ArrayList<>(insights.values());
    sortedInsights.sort(
        Comparator.comparing(Insight::kind).thenComparing(Insight::locations, BY_POSITIONS));
    return new Report(
        root(reports),
        reports.stream().map(Report::summary).reduce(Summary.EMPTY, Summary::plus),
        findings,
        sortedInsights,
        all(reports, Report::blocked).distinct().sorted(WAIT_ORDER).toList(),
        all(reports, Report::warnings).distinct().sorted().toList(),
        reports.stream().anyMatch(Report::partial),
        reports.stream().flatMap(it -> it.exploration().stream()).reduce(Exploration::plus),
        suppressions(reports, hazards.hidden()),
        distinct(
            hazards.shown().stream(),
            Comparator.comparing(Finding::kind).thenComparing(FINDING_ORDER)),
        hazards.clues(),
        reports.stream().map(Report::status).reduce(RunStatus::plus).orElse(RunStatus.COMPLETE));
  }

  private static List<Finding> distinct(Stream<Finding> all, Comparator<Finding> order) {
    Map<Identity, Finding> folded = new LinkedHashMap<>();
    all.forEach(finding -> folded.merge(Identity.of(finding), finding, Reports::fold));
    return folded.values().stream().sorted(order).toList();
  }

  /** A suppression is unused only if it matched nothing in any of the reports. */
  private static Suppressions suppressions(List<Report> reports, List<Hidden> hazards) {
    Map<Identity, Hidden> hidden = new LinkedHashMap<>();
    List<Hidden> earlier = all(reports, report -> report.suppressions().hidden()).toList();
    Stream.concat(earlier.stream().filter(it -> !it.finding().kind().isHazard()), hazards.stream())
        .forEach(it -> hidden.merge(Identity.of(it.finding()), it, Reports::fold));
    Set<Suppression> used =
        Stream.concat(earlier.stream(), hazards.stream())
            .flatMap(it -> it.by().stream())
            .collect(Collectors.toSet());
    return new Suppressions(
        hidden.values().stream()
            .map(it -> new Hidden(it.finding(), inOrder(it.by().stream())))
            .sorted(Comparator.comparing(Hidden::finding, FINDING_ORDER))
            .toList(),
        inOrder(
            all(reports, report -> report.suppressions().unused())
                .filter(it -> !used.contains(it))));
  }

  private static List<Suppression> inOrder(Stream<Suppression> suppressions) {
    return suppressions
        .distinct()
        .sorted(Comparator.comparing(Suppression::source).thenComparing(Suppression::name))
        .toList();
  }

  /**
   * Groups the findings that different tests have of one bug, so that it is shown once. The order
   * is kept, so in a merged report the surest of a group comes first.
   */
  public static Collection<List<Finding>> acrossTests(List<Finding> findings) {
    Map<Bug, List<Finding>> groups = new LinkedHashMap<>();
    for (Finding finding : findings) {
      groups.computeIfAbsent(Bug.of(finding), unused -> new ArrayList<>()).add(finding);
    }
    return groups.values();
  }

  private static String root(List<Report> reports) {
    return reports.stream().map(Report::root).filter(it -> !it.isEmpty()).findFirst().orElse("");
  }

  private static <T> Stream<T> all(List<Report> reports, Function<Report, List<T>> part) {
    return reports.stream().flatMap(report -> part.apply(report).stream());
  }

  private static List<Position> positionsOf(List<Location> locations) {
    return locations.stream().map(Location::position).distinct().sorted().toList();
  }

  private static Finding fold(Finding first, Finding second) {
    Finding surer = BEST_INSTANCE.compare(first, second) <= 0 ? first : second;
    return new Finding(
        surer.kind(),
        surer.certainty(),
        surer.message(),
        surer.locations(),
        first.count() + second.count(),
        surer.test(),
        surer.notes(),
        surer.partners(),
        surer.waits(),
        surer.witness(),
        surer.proof().or(first::proof).or(second::proof),
        surer.cause());
  }

  private static Hidden fold(Hidden first, Hidden second) {
    return new Hidden(
        fold(first.finding(), second.finding()),
        Stream.concat(first.by().stream(), second.by().stream()).toList());
  }

  private static Insight fold(Insight first, Insight second) {
    Insight shown = BY_TEXT.compare(first.locations(), second.locations()) <= 0 ? first : second;
    return new Insight(
        shown.kind(), first.count() + second.count(), shown.message(), shown.locations());
  }
}
