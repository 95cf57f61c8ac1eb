package chanclock.cli;

import chanclock.analyzer.result.Finding;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;

/** The least certainty at which a finding fails the command. The most lenient comes first. */
enum FailOn {
  NEVER,
  HAPPENED,
  CONFIRMED,
  POSSIBLE,
  UNCONFIRMED,
  /** Hazards fail it too. This is no certainty, so the one beside it, or the default, holds. */
  HAZARD,
  /** So does a run that is not complete, such as one with a partial trace. */
  PARTIAL;

  static boolean covers(List<FailOn> chosen, Finding finding) {
    if (finding.kind().isHazard()) {
      return chosen.contains(HAZARD);
    }
    FailOn least =
        chosen.stream()
            .filter(it -> it != HAZARD && it != PARTIAL)
            .max(Comparator.naturalOrder())
            .orElse(POSSIBLE);
    return least.compareTo(valueOf(finding.certainty().name())) >= 0;
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
