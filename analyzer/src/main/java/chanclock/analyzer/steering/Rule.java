package chanclock.analyzer.steering;

import chanclock.analyzer.result.Step;
import java.util.function.IntUnaryOperator;

/**
 * What every goroutine does that comes to a point.
 *
 * @param pauseMillis it pauses until the others are stuck, waiting so long for sleepers; or -1
 * @param after it pauses after the operation, and not before it
 */
public record Rule(Point point, int selectCase, int pauseMillis, boolean after) {

  public static Rule pause(Point point, int millis, boolean after) {
    return new Rule(point, Step.ANY, millis, after);
  }

  public static Rule prefer(Point select, int selectCase) {
    return new Rule(select, selectCase, -1, false);
  }

  Rule mapSites(IntUnaryOperator map) {
    Point moved = new Point(point.kind(), map.applyAsInt(point.site()), point.nth());
    return new Rule(moved, selectCase, pauseMillis, after);
  }
}
