package chanclock.analyzer.suppress;

import chanclock.analyzer.merge.Occurrence;
import chanclock.analyzer.merge.Reports;
import chanclock.analyzer.result.Clue;
import chanclock.analyzer.result.Finding;
import chanclock.analyzer.result.Frame;
import chanclock.analyzer.result.Location;
import chanclock.analyzer.result.Position;
import chanclock.analyzer.result.Report;
import chanclock.analyzer.result.Suppression;
import chanclock.analyzer.result.Suppressions;
import chanclock.analyzer.result.Suppressions.Hidden;
import chanclock.trace.proto.Program;
import chanclock.trace.proto.SourceFile;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Applies ignore comments, exclusions and a baseline to reports. */
public final class Suppressor {
  private final List<Exclusion> exclusions;
  private final Packages packages = new Packages();
  private final IgnoreComments comments = new IgnoreComments(packages);
  private final Set<String> tracedFolders = new HashSet<>();

  public Suppressor(List<Exclusion> exclusions) {
    this.exclusions = List.copyOf(exclusions);
  }

  /** Records a traced program's ignore comments. Passing the same program again is harmless. */
  public synchronized void learn(Program program) {
    for (SourceFile file : program.getFilesList()) {
      comments.add(file);
      packages.add(program.getRoot(), file);
      tracedFolders.add(
          Signature.Operation.folderOf(
              new Position(file.getPath(), 1, 1, "", "", file.getPackagePath())));
    }
  }

  /** A baseline of the findings and hazards that no comment or exclusion hides. */
  public Baseline accept(Report report) {
    Report rest = apply(report, Baseline.EMPTY);
    List<Finding> findings = new ArrayList<>(rest.findingsAndHazards());
    rest.suppressions().hidden().stream()
        .filter(it -> it.by().stream().allMatch(by -> by.source() == Suppression.Source.BASELINE))
        .forEach(it -> findings.add(it.finding()));
    return Baseline.of(findings);
  }

  /** Whether {@link #apply} would hide a finding of this report. */
  public synchronized Predicate<Finding> hides(Report report, Baseline baseline) {
    BaselineMatcher matcher = matcher(report, baseline);
    return finding ->
        Occurrence.in(finding).stream()
            .noneMatch(it -> reasons(finding, it, report.root(), matcher).isEmpty());
  }

  /** Moves the suppressed findings and hazards aside, and notes the unused suppressions. */
  public synchronized Report apply(Report whole, Baseline baseline) {
    Report report = withCommentsOnClues(whole);
    BaselineMatcher matcher = matcher(report, baseline);
    List<Finding> shown = new ArrayList<>();
    List<Hidden> hidden = new ArrayList<>(report.suppressions().hidden());
    List<Suppression> unused = new ArrayList<>(report.suppressions().unused());
    unused.addAll(candidates(report, baseline));
    for (Finding finding : report.findingsAndHazards()) {
      Map<Occurrence, List<Suppression>> reasons = new HashMap<>();
      unused.removeAll(comments.concerning(finding, report.root()));
      for (Occurrence it : Occurrence.in(finding)) {
        reasons.put(it, reasons(finding, it, report.root(), matcher));
        unused.removeAll(reasons.get(it));
        if (explicit(finding, it, report.root()).isEmpty()) {
          unused.removeAll(
              matcher.concerning(finding, it).stream().map(Baseline::suppression).toList());
        }
      }
      Optional<Finding> rest = without(finding, it -> !reasons.get(it).isEmpty());
      if (rest.isPresent()) {
        shown.add(withReasonToShow(rest.get(), matcher));
      } else {
        hidden.add(new Hidden(finding, reasons.values().stream().flatMap(List::stream).toList()));
      }
    }
    // Merging sorts the lists, and drops from the unused those that hide something.
    return Reports.merge(
        List.of(
            new Report(
                report.root(),
                report.summary(),
                shown.stream().filter(it -> !it.kind().isHazard()).toList(),
                report.insights().stream()
                    .filter(
                        it -> excluding(it.locations(), report.root(), at -> List.of()).isEmpty())
                    .toList(),
                report.blocked(),
                Stream.concat(report.warnings().stream(), comments.problems().stream()).toList(),
                report.partial(),
                report.exploration(),
                new Suppressions(hidden, unused),
                shown.stream().filter(it -> it.kind().isHazard()).toList(),
                report.clues().stream().map(clue -> marked(clue, hidden)).toList(),
                report.status())));
  }

  /** A clue carries its comments, because a later merge has no source to read them from. */
  private Report withCommentsOnClues(Report report) {
    List<Clue> clues =
        report.clues().stream()
            .map(clue -> clue.plusSuppressions(comments.matching(clue, report.root())))
            .toList();
    return clues.equals(report.clues())
        ? report
        : Reports.merge(List.of(report.withHazards(report.hazards(), clues)));
  }

  /**
   * Marks a clue that identifies a hidden hazard, so that no merge brings the hazard back. A clue
   * that is only an example, such as a writer, may still be a half of another.
   */
  private static Clue marked(Clue clue, List<Hidden> hidden) {
    return clue.plusSuppressions(
        hidden.stream()
            .filter(it -> clue.isHalfOf(it.finding()) && identifies(clue, it.finding()))
            .flatMap(it -> it.by().stream())
            .filter(by -> by.source() != Suppression.Source.COMMENT)
            .toList());
  }

  private static boolean identifies(Clue clue, Finding hazard) {
    return !Collections.disjoint(
        clue.positions(), Occurrence.in(hazard).get(0).place().positions());
  }

  /**
   * A run of some packages says nothing about the baseline's entries for the others. A report that
   * comes without its program, as in a merge, is taken to cover them all.
   */
  private List<Suppression> candidates(Report report, Baseline baseline) {
    List<Suppression> all = new ArrayList<>(comments.own());
    exclusions.forEach(exclusion -> all.add(exclusion.suppression()));
    boolean everywhere = tracedFolders.isEmpty() && report.summary().events() > 0;
    baseline.counts().keySet().stream()
        .filter(
            entry ->
                everywhere
                    || entry.operations().stream()
                        .allMatch(it -> tracedFolders.contains(it.folder())))
        .forEach(entry -> all.add(Baseline.suppression(entry)));
    return all;
  }

  private BaselineMatcher matcher(Report report, Baseline baseline) {
    List<Finding> unexplained = new ArrayList<>();
    for (Finding finding : report.findingsAndHazards()) {
      without(finding, it -> !explicit(finding, it, report.root()).isEmpty())
          .ifPresent(unexplained::add);
    }
    return new BaselineMatcher(baseline, unexplained);
  }

  /** What is left of a finding without some of its occurrences; nothing if none is left. */
  private static Optional<Finding> without(Finding finding, Predicate<Occurrence> isHidden) {
    Map<Boolean, List<Occurrence>> byHidden =
        Occurrence.in(finding).stream().collect(Collectors.partitioningBy(isHidden));
    if (byHidden.get(false).isEmpty() || byHidden.get(true).isEmpty()) {
      return Optional.of(finding).filter(unused -> byHidden.get(true).isEmpty());
    }
    List<Location> locations = new ArrayList<>();
    byHidden.get(false).forEach(it -> locations.addAll(it.operations()));
    List<Location> rest = new ArrayList<>(finding.locations());
    byHidden.values().forEach(all -> all.forEach(it -> rest.removeAll(it.operations())));
    locations.addAll(rest);
    return Optional.of(
        finding
            .withLocations(locations)
            .withNote("Only some of these goroutines are suppressed, and they are not listed."));
  }

  private synchronized List<Suppression> reasons(
      Finding finding, Occurrence occurrence, String root, BaselineMatcher baseline) {
    List<Suppression> reasons = explicit(finding, occurrence, root);
    return reasons.isEmpty()
        ? baseline.accepting(finding, occurrence).stream().map(Baseline::suppression).toList()
        : reasons;
  }

  private List<Suppression> explicit(Finding finding, Occurrence occurrence, String root) {
    return Stream.concat(
            comments.matching(finding, occurrence, root).stream(),
            excluding(atFault(finding, occurrence), root, it -> Occurrence.callersOf(it, finding))
                .stream())
        .toList();
  }

  /** No one operation is at fault in a cycle, so all of it must be excluded. */
  private static List<Location> atFault(Finding finding, Occurrence occurrence) {
    return switch (finding.kind()) {
      case DEADLOCK -> occurrence.operations();
      case LOCK_ORDER -> finding.locations();
      case LEAK, LEFT_RUNNING -> occurrence.operations().subList(0, 1);
      default -> finding.locations().subList(0, 1);
    };
  }

  /** The exclusions that cover these locations or their callers, or none unless all are covered. */
  private List<Suppression> excluding(
      List<Location> locations, String root, Function<Location, List<Frame>> callers) {
    List<Suppression> all = new ArrayList<>();
    for (Location location : locations.stream().filter(it -> it.position().isKnown()).toList()) {
      List<Position> places = new ArrayList<>(List.of(location.position()));
      Stream.concat(
              location.stack().stream().filter(frame -> frame.isAt(location.position())),
              callers.apply(location).stream())
          .forEach(frame -> places.add(packages.position(root, frame)));
      List<Exclusion> covering =
          exclusions.stream()
              .filter(it -> places.stream().anyMatch(at -> it.covers().test(root, at)))
              .toList();
      if (covering.isEmpty()) {
        return List.of();
      }
      covering.forEach(exclusion -> all.add(exclusion.suppression()));
    }
    return all;
  }

  /** Adds a note if the baseline has the finding's code, and yet does not accept it. */
  private static Finding withReasonToShow(Finding finding, BaselineMatcher baseline) {
    return baseline
        .objection(finding, Occurrence.in(finding).get(0))
        .map(finding::withNote)
        .orElse(finding);
  }
}
