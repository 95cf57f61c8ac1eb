package chanclock.analyzer.explore;

import chanclock.analyzer.hazards.Hazards;
import chanclock.analyzer.result.Clue;
import chanclock.analyzer.result.Finding;
import chanclock.analyzer.result.FindingKind;
import chanclock.analyzer.result.Report;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Gathers the hazards of steered runs, which may reach code that the first run did not. */
final class SteeredHazards {
  private final Map<FindingKey, Finding> found = new LinkedHashMap<>();
  private List<Clue> clues = List.of();

  /**
   * A failed run may have skipped an Unlock. And what is left running depends on when the scheduler
   * lets the process exit.
   */
  void add(Rerun run) {
    Report report = run.seen().report();
    if (run.seen().failed()) {
      return;
    }
    report.hazards().stream()
        .filter(hazard -> hazard.kind() != FindingKind.LEFT_RUNNING)
        .forEach(hazard -> found.putIfAbsent(FindingKey.of(hazard), hazard));
    if (!report.clues().isEmpty()) {
      List<Clue> all = Stream.concat(clues.stream(), report.clues().stream()).toList();
      clues = Hazards.combine(List.of(), all, List.of()).clues();
    }
  }

  Hazards all() {
    return new Hazards(List.copyOf(found.values()), clues);
  }
}
