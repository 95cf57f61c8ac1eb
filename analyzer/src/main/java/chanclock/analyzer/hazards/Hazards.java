package chanclock.analyzer.hazards;

import chanclock.analyzer.blocking.Blocking;
import chanclock.analyzer.checks.Words;
import chanclock.analyzer.model.Trace;
import chanclock.analyzer.result.Certainty;
import chanclock.analyzer.result.Clue;
import chanclock.analyzer.result.Finding;
import chanclock.analyzer.result.FindingKind;
import chanclock.analyzer.result.Location;
import chanclock.analyzer.result.Position;
import chanclock.analyzer.result.Wait;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The hazards of one or more runs. {@link FindingKind} is the only list of their checks.
 *
 * @param found shaped like findings, whose certainty means nothing here
 */
public record Hazards(List<Finding> found, List<Clue> clues) {
  private static final Map<FindingKind, HazardCheck> CHECKS = new EnumMap<>(FindingKind.class);

  static {
    for (FindingKind kind : FindingKind.values()) {
      if (kind.isHazard()) {
        CHECKS.put(kind, create(kind));
      }
    }
  }

  /** The shortest stacks make the plainest example. The rest only makes the order total. */
  private static final Comparator<Clue> CLUE_ORDER =
      Comparator.comparing(Clue::kind)
          // A suppressed hazard must not come back with another example.
          .thenComparing(clue -> clue.suppressedBy().isEmpty())
          .thenComparing(clue -> clue.positions().toString())
          .thenComparingInt(
              clue -> clue.locations().stream().mapToInt(it -> it.stack().size()).sum())
          .thenComparing(Clue::toString);

  private record ClueIdentity(
      FindingKind kind,
      String fact,
      List<String> subjects,
      List<String> guards,
      List<Position> positions) {}

  /**
   * Finds the hazards of one trace. The constructor needs no clocks, so it can run beside the
   * replay.
   */
  public static final class Scan {
    private final List<Finding> direct = new ArrayList<>();
    private final List<Clue> clues = new ArrayList<>();

    public Scan(Trace trace) {
      Run run = new Run(trace);
      for (HazardCheck check : CHECKS.values()) {
        direct.addAll(check.inRun(run));
        clues.addAll(check.clues(run));
      }
    }

    /**
     * The hazards, except those that happened. A possible finding may yet stay unconfirmed, so it
     * replaces its hazard only when the reports are joined.
     */
    public Hazards finish(Blocking blocking, List<Finding> findings) {
      List<Finding> all = new ArrayList<>(direct);
      CHECKS.values().forEach(check -> all.addAll(check.atEnd(blocking)));
      return combine(
          all,
          clues,
          findings.stream().filter(it -> it.certainty() == Certainty.HAPPENED).toList());
    }
  }

  /**
   * Those of several runs.
   *
   * @param earlier the runs' own hazards. Those that came from clues are made anew from all the
   *     clues.
   * @param findings a hazard that is also one of these is left out
   */
  public static Hazards combine(List<Finding> earlier, List<Clue> all, List<Finding> findings) {
    Set<ClueIdentity> seen = new HashSet<>();
    List<Clue> clues =
        all.stream()
            .sorted(CLUE_ORDER)
            .filter(
                it ->
                    seen.add(
                        new ClueIdentity(
                            it.kind(), it.fact(), it.subjects(), it.guards(), it.positions())))
            .toList();
    Map<FindingKind, List<Clue>> byKind = clues.stream().collect(Collectors.groupingBy(Clue::kind));
    List<Finding> hazards = new ArrayList<>(earlier);
    hazards.removeIf(hazard -> byKind.containsKey(hazard.kind()));
    CHECKS.forEach(
        (kind, check) -> hazards.addAll(check.fromClues(byKind.getOrDefault(kind, List.of()))));
    hazards.removeIf(hazard -> findings.stream().anyMatch(finding -> isShownBy(finding, hazard)));
    return new Hazards(hazards, clues);
  }

  /** Whether a finding is the bug that a hazard warns of. One that no run confirmed is not. */
  private static boolean isShownBy(Finding finding, Finding hazard) {
    if (finding.certainty() == Certainty.UNCONFIRMED
        || !CHECKS.get(hazard.kind()).leadsTo().contains(finding.kind())) {
      return false;
    }
    Location key = hazard.locations().get(0);
    return Stream.concat(finding.locations().stream(), finding.waits().stream().map(Wait::on))
        .anyMatch(it -> it.position().equals(key.position()) && it.object().equals(key.object()));
  }

  static Finding hazard(FindingKind kind, String message, List<Location> locations) {
    return hazard(kind, message, locations, 1);
  }

  static Finding hazard(FindingKind kind, String message, List<Location> locations, long count) {
    return new Finding(
        kind,
        Certainty.POSSIBLE,
        message,
        locations,
        count,
        Words.test(locations),
        List.of(),
        List.of(),
        List.of(),
        List.of());
  }

  /** The best name for a location's lock or channel. */
  static String nameOf(Location location) {
    return location.object().isEmpty() || location.object().startsWith("made at ")
        ? location.operand()
        : location.object();
  }

  private static HazardCheck create(FindingKind kind) {
    String name = HazardCheck.class.getPackageName() + "." + kind.className();
    try {
      return Class.forName(name)
          .asSubclass(HazardCheck.class)
          .getDeclaredConstructor()
          .newInstance();
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("cannot make the check " + name, e);
    }
  }
}
