package chanclock.analyzer.result;

import java.util.Locale;

/** How sure a finding is, from the surest down. */
public enum Certainty {
  /** This run showed it. */
  HAPPENED,
  /** A steered re-run showed it. */
  CONFIRMED,
  /** The trace allows a schedule that shows it. */
  POSSIBLE,
  /** It was possible, and steered re-runs did not show it. */
  UNCONFIRMED;

  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
