package chanclock.analyzer.result;

import java.util.Locale;

/**
 * One of the user's requests not to hear of a finding.
 *
 * @param name tells it from the others of its source: "main.go:12 leak", or a pattern
 * @param reason as the user gave it, or empty
 */
public record Suppression(Source source, String name, String reason) {

  /** Where the request is written. */
  public enum Source {
    COMMENT,
    EXCLUDE,
    BASELINE;

    public String label() {
      return name().toLowerCase(Locale.ROOT);
    }
  }
}
