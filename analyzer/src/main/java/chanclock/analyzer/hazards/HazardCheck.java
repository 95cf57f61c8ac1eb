package chanclock.analyzer.hazards;

import chanclock.analyzer.blocking.Blocking;
import chanclock.analyzer.result.Clue;
import chanclock.analyzer.result.Finding;
import chanclock.analyzer.result.FindingKind;
import java.util.List;
import java.util.Set;

/**
 * All that is particular to one {@link FindingKind} that is a hazard. {@link Hazards} finds the
 * class by its kind's name, and makes it with a constructor that takes nothing.
 *
 * <p>A hazard's first and last locations are the operations of the two calls that must meet.
 */
interface HazardCheck {
  /** The kinds of finding that report the same bug, when they have the hazard's first location. */
  default Set<FindingKind> leadsTo() {
    return Set.of();
  }

  /** The hazards that one trace shows by itself. */
  default List<Finding> inRun(Run run) {
    return List.of();
  }

  /** The hazards among the goroutines that were left when the trace ended. */
  default List<Finding> atEnd(Blocking blocking) {
    return List.of();
  }

  /** The halves of hazards whose other half may be in another trace. */
  default List<Clue> clues(Run run) {
    return List.of();
  }

  /** The hazards that the clues of this kind make together, whatever their order. */
  default List<Finding> fromClues(List<Clue> clues) {
    return List.of();
  }
}
