package chanclock.analyzer.steering;

import chanclock.analyzer.result.Step;
import java.util.function.IntUnaryOperator;

/**
 * A pause of one goroutine at one operation. It lasts until no other goroutine can move.
 *
 * @param goroutine its path, as in a {@link Move}
 * @param millis how long it also waits for those that sleep
 * @param after it pauses after the operation, and not before it
 */
public record Hold(String goroutine, Point point, int millis, boolean after) {
  Hold mapSites(IntUnaryOperator map) {
    Move moved = new Move(goroutine, point, Step.ANY, false).mapSites(map);
    return new Hold(moved.goroutine(), moved.point(), millis, after);
  }
}
