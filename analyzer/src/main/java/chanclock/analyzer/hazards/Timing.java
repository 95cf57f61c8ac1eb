package chanclock.analyzer.hazards;

import chanclock.analyzer.result.FindingKind;
import java.util.Set;

/**
 * A test or program fails only if time passes while a goroutine could have run. It takes a steered
 * run to show that, so package {@code explore} makes these hazards.
 */
final class Timing implements HazardCheck {
  @Override
  public Set<FindingKind> leadsTo() {
    return Set.of(FindingKind.FAILURE);
  }
}
