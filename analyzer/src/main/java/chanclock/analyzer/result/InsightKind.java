package chanclock.analyzer.result;

import java.util.Locale;

/** What a run shows about a program without being a bug. */
public enum InsightKind {
  CONTENTION,
  ALTERNATIVE_COMMUNICATION,
  ALTERNATIVE_SELECT_CASE;

  /** The name in reports: {@code alternative-communication}. */
  public String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
