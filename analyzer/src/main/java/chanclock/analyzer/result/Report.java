package chanclock.analyzer.result;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The results of analysing one or more runs.
 *
 * @param root the absolute folder that relative positions start from
 * @param blocked who waited for whom in a run that was cut short, such as by a test's timeout
 * @param warnings what limits the report: a partial trace, a file that was not rewritten
 * @param partial whether part of the run is missing from the trace
 * @param hazards shaped like findings, whose certainty means nothing here
 * @param clues the halves of hazards, which a merge with other reports may complete
 */
public record Report(
    String root,
    Summary summary,
    List<Finding> findings,
    List<Insight> insights,
    List<Wait> blocked,
    List<String> warnings,
    boolean partial,
    Optional<Exploration> exploration,
    Suppressions suppressions,
    List<Finding> hazards,
    List<Clue> clues,
    RunStatus status) {

  public Report {
    findings = List.copyOf(findings);
    insights = List.copyOf(insights);
    blocked = List.copyOf(blocked);
    warnings = List.copyOf(warnings);
    hazards = List.copyOf(hazards);
    clues = List.copyOf(clues);
    status = partial ? status.incomplete() : status;
  }

  /** A report that knows of no test. */
  public Report(
      String root,
      Summary summary,
      List<Finding> findings,
      List<Insight> insights,
      List<Wait> blocked,
      List<String> warnings,
      boolean partial,
      Optional<Exploration> exploration,
      Suppressions suppressions,
      List<Finding> hazards,
      List<Clue> clues) {
    this(
        root,
        summary,
        findings,
        insights,
        blocked,
        warnings,
        partial,
        exploration,
        suppressions,
        hazards,
        clues,
        RunStatus.COMPLETE);
  }

  /** A report without hazards. */
  public Report(
      String root,
      Summary summary,
      List<Finding> findings,
      List<Insight> insights,
      List<Wait> blocked,
      List<String> warnings,
      boolean partial,
      Optional<Exploration> exploration,
      Suppressions suppressions) {
    this(
        root,
        summary,
        findings,
        insights,
        blocked,
        warnings,
        partial,
        exploration,
        suppressions,
        List.of(),
        List.of());
  }

  /** A report as one trace gives it: no re-runs behind it, and nothing suppressed yet. */
  public Report(
      String root,
      Summary summary,
      List<Finding> findings,
      List<Insight> insights,
      List<Wait> blocked,
      List<String> warnings,
      boolean partial) {
    this(
        root,
        summary,
        findings,
        insights,
        blocked,
        warnings,
        partial,
        Optional.empty(),
        Suppressions.NONE);
  }

  /** The findings, and then the hazards. */
  public List<Finding> findingsAndHazards() {
    return Stream.concat(findings.stream(), hazards.stream()).toList();
  }

  public Report withFindings(List<Finding> others) {
    return new Report(
        root,
        summary,
        others,
        insights,
        blocked,
        warnings,
        partial,
        exploration,
        suppressions,
        hazards,
        clues,
        status);
  }

  public Report withHazards(List<Finding> others, List<Clue> theirClues) {
    return new Report(
        root,
        summary,
        findings,
        insights,
        blocked,
        warnings,
        partial,
        exploration,
        suppressions,
        others,
        theirClues,
        status);
  }

  public Report plusWarnings(List<String> more) {
    List<String> all = Stream.concat(warnings.stream(), more.stream()).toList();
    return new Report(
        root,
        summary,
        findings,
        insights,
        blocked,
        all,
        partial,
        exploration,
        suppressions,
        hazards,
        clues,
        status);
  }

  public Report with(Exploration extent) {
    return new Report(
        root,
        summary,
        findings,
        insights,
        blocked,
        warnings,
        partial,
        Optional.of(extent),
        suppressions,
        hazards,
        clues,
        status);
  }

  public Report with(RunStatus other) {
    return new Report(
        root,
        summary,
        findings,
        insights,
        blocked,
        warnings,
        partial,
        exploration,
        suppressions,
        hazards,
        clues,
        other);
  }
}
