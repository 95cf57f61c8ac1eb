package chanclock.analyzer.report;

import chanclock.analyzer.merge.Reports;
import chanclock.analyzer.result.Cause;
import chanclock.analyzer.result.Finding;
import chanclock.analyzer.result.FindingKind;
import chanclock.analyzer.result.Insight;
import chanclock.analyzer.result.InsightKind;
import chanclock.analyzer.result.Location;
import chanclock.analyzer.result.Report;
import chanclock.analyzer.result.RunStatus;
import chanclock.analyzer.result.Summary;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * The report for people: findings, hazards and insights, and then one line that sums it up.
 *
 * @param here the reader's folder, which paths are relative to
 * @param allInsights list every insight, and not only the largest of each kind
 * @param anyInsights whether to list insights at all
 * @param allowed the kinds and causes that do not fail the command
 * @param allHazards list the goroutines that were left running, and do not just count them
 */
public record TextReport(
    Path here,
    Style style,
    boolean allInsights,
    boolean anyInsights,
    List<String> allowed,
    boolean allHazards) {
  private static final int INSIGHTS_OF_A_KIND = 1;
  private static final int MOST_UNUSED = 10;

  public TextReport {
    allowed = List.copyOf(allowed);
  }

  public TextReport(
      Path here, Style style, boolean allInsights, boolean anyInsights, List<String> allowed) {
    this(here, style, allInsights, anyInsights, allowed, false);
  }

  public TextReport(Path here, Style style, boolean allInsights) {
    this(here, style, allInsights, true, List.of());
  }

  public void write(Report report, PrintWriter out) {
    Places places = new Places(report.root(), here);
    FindingText findings = new FindingText(out, places, new SourceLines(report.root()), style);
    Map<Boolean, List<List<Finding>>> byUnclosed =
        Reports.acrossTests(report.findings()).stream()
            .collect(Collectors.partitioningBy(alike -> alike.get(0).cause() == Cause.UNCLOSED));
    byUnclosed.get(false).forEach(findings::print);
    printHazards(report.hazards(), new HazardText(findings));
    findings.printUnclosed(byUnclosed.get(true));
    if (!report.blocked().isEmpty()) {
      out.println(style.bold("The run was cut short while goroutines were waiting."));
      findings.printWaits(report.blocked());
      out.println();
    }
    printInsights(report.insights(), places, out);
    printWarnings(report, out);
    printUnused(report, out);
    StatusText.failures(report.status())
        .forEach(line -> out.println(style.bad("FAIL") + " " + Style.inert(line)));
    report
        .exploration()
        .ifPresent(it -> out.println("chanclock: " + Style.inert(ExplorationText.summary(it))));
    printSummary(report, out);
  }

  /** The entry of one finding or hazard. */
  public String describe(Finding finding, String root) {
    StringWriter entry = new StringWriter();
    FindingText text =
        new FindingText(
            new PrintWriter(entry), new Places(root, here), new SourceLines(root), style);
    if (finding.kind().isHazard()) {
      new HazardText(text).print(List.of(finding));
    } else {
      text.print(List.of(finding));
    }
    return entry.toString();
  }

  /** What still belongs on the terminal when the report itself has gone to a file. */
  public void writeBrief(Report report, PrintWriter out) {
    printWarnings(report, out);
    printUnused(report, out);
    if (!report.findingsAndHazards().isEmpty()
        || !report.suppressions().hidden().isEmpty()
        || !report.status().isGood()) {
      printSummary(report, out);
    }
  }

  private void printHazards(List<Finding> hazards, HazardText text) {
    Map<Boolean, List<List<Finding>>> byInFull =
        Reports.acrossTests(hazards).stream()
            .collect(
                Collectors.partitioningBy(
                    alike -> allHazards || alike.get(0).kind() != FindingKind.LEFT_RUNNING));
    byInFull.get(true).forEach(text::print);
    text.sumUpLeftRunning(byInFull.get(false));
  }

  private void printWarnings(Report report, PrintWriter out) {
    for (String warning : report.warnings()) {
      out.println(style.caution("warning:") + " " + Style.inert(warning));
    }
  }

  private void printUnused(Report report, PrintWriter out) {
    List<String> notes = SuppressionText.unused(report.suppressions());
    notes.stream()
        .limit(MOST_UNUSED)
        .forEach(note -> out.println(style.accent("note:") + " " + Style.inert(note)));
    if (notes.size() > MOST_UNUSED) {
      out.println(style.cut(notes.size() - MOST_UNUSED));
    }
  }

  private void printInsights(List<Insight> insights, Places places, PrintWriter out) {
    if (insights.isEmpty() || !anyInsights) {
      return;
    }
    out.println(style.bold("Insights") + " (not bugs):");
    int hidden = 0;
    for (InsightKind kind : InsightKind.values()) {
      List<Insight> ofKind =
          insights.stream()
              .filter(insight -> insight.kind() == kind)
              .sorted(Comparator.comparingLong(Insight::count).reversed())
              .toList();
      int shown = allInsights ? ofKind.size() : Math.min(ofKind.size(), INSIGHTS_OF_A_KIND);
      ofKind.subList(0, shown).forEach(insight -> printInsight(insight, places, out));
      hidden += ofKind.size() - shown;
    }
    if (hidden > 0) {
      out.println(style.faint("  and " + hidden + " more; --insights lists them all"));
    }
    out.println();
  }

  private void printInsight(Insight insight, Places places, PrintWriter out) {
    String pairs = insight.count() == 0 ? "" : " (" + count(insight.count(), "pair") + ")";
    out.println(
        "  %s%s: %s"
            .formatted(
                style.accent(insight.kind().label()), pairs, Style.inert(insight.message())));
    for (Location location : insight.locations()) {
      out.println(
          "    %s: %s"
              .formatted(
                  places.of(location.position()),
                  style.faint(Excerpt.of(location.position()).text())));
    }
  }

  private void printSummary(Report report, PrintWriter out) {
    Summary summary = report.summary();
    int findings = Reports.acrossTests(report.findings()).size();
    out.println(
        "chanclock: %s%s%s in %s%s of %s %s%s%s"
            .formatted(
                findingCount(findings, report.status()),
                hazardCount(report),
                SuppressionText.count(report.suppressions()),
                report.partial() ? "a partial trace, " : "",
                count(summary.events(), "event"),
                count(summary.goroutines(), "goroutine"),
                style.faint(
                    "(AC %d, MP %d, ASC %d, SC %d%s)"
                        .formatted(
                            summary.ac(),
                            summary.mp(),
                            summary.asc(),
                            summary.sc(),
                            summary.dr() ? ", DR" : "")),
                allowance(Reports.acrossTests(report.findingsAndHazards())),
                statusSuffix(report.status())));
  }

  private String findingCount(int findings, RunStatus status) {
    if (findings > 0) {
      return style.bad(count(findings, "finding"));
    }
    return status.isGood() ? style.good("no findings") : "no findings";
  }

  private String statusSuffix(RunStatus status) {
    return (status.shard().equals(RunStatus.WHOLE) ? "" : "; shard " + status.shard())
        + StatusText.briefly(status).stream()
            .map(it -> "; " + style.bad(it))
            .collect(Collectors.joining());
  }

  /** " and 2 hazards", or nothing. */
  private String hazardCount(Report report) {
    int hazards = Reports.acrossTests(report.hazards()).size();
    String joint = report.suppressions().hidden().isEmpty() ? " and " : ", ";
    return hazards == 0 ? "" : joint + style.caution(count(hazards, "hazard"));
  }

  /** How many entries --allow accepts, and how many more it could. */
  private String allowance(Collection<List<Finding>> entries) {
    long accepted = entries.stream().filter(this::isAllowed).count();
    long unclosed =
        entries.stream()
            .filter(alike -> !isAllowed(alike) && alike.get(0).cause() == Cause.UNCLOSED)
            .count();
    return (accepted == 0 ? "" : "; " + accepted + " allowed")
        + (unclosed == 0 ? "" : "; --allow unclosed accepts the " + unclosed + " unclosed");
  }

  private boolean isAllowed(List<Finding> alike) {
    return alike.stream().allMatch(finding -> finding.isOneOf(allowed));
  }

  static String count(long number, String noun) {
    return number + " " + noun + (number == 1 ? "" : "s");
  }
}
