package chanclock.analyzer.result;

import java.util.List;

/**
 * Pairs of operations that could have met or competed, grouped by their source positions.
 *
 * @param count the number of unordered pairs; 0 for a select case whose partners all come later
 */
public record Insight(InsightKind kind, long count, String message, List<Location> locations) {
  public Insight {
    locations = List.copyOf(locations);
  }
}
