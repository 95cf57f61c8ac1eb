package chanclock.analyzer.suppress;

import chanclock.analyzer.result.Position;
import chanclock.analyzer.result.Suppression;
import java.util.function.BiPredicate;

/**
 * Packages that the user does not want to hear about. They are still traced, because the order of
 * other packages' events may pass through them.
 *
 * @param pattern as the user typed it
 * @param covers given a report's root and a position in that report
 */
public record Exclusion(String pattern, BiPredicate<String, Position> covers) {
  Suppression suppression() {
    return new Suppression(Suppression.Source.EXCLUDE, pattern, "");
  }
}
