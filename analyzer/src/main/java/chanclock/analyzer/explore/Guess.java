package chanclock.analyzer.explore;

import chanclock.analyzer.model.Trace;
import chanclock.analyzer.steering.Point;
import chanclock.analyzer.steering.Rule;
import java.util.function.Supplier;

/**
 * A small change to the schedule that might expose a bug, though no analysis predicts one.
 *
 * @param key equal for guesses that are the same, in whichever run or goroutine they arose
 * @param site where it steers
 * @param isLaterIteration it steers a loop at an iteration after the first
 * @param attempt makes the run, and is called only for a new key
 */
record Guess(Object key, int site, boolean isLaterIteration, Supplier<Attempt> attempt) {

  static Guess at(Point point, Object key, Supplier<Attempt> attempt) {
    return new Guess(key, point.site(), point.nth() > 0, attempt);
  }

  /** Pauses before or after an operation until no other goroutine can move. */
  static Guess pause(Operation operation, boolean after, Pace pace) {
    return pause(operation.trace(), operation.point(), operation.test(), after, pace);
  }

  static Guess pause(Trace trace, Point point, String test, boolean after, Pace pace) {
    return at(
        point,
        Rule.pause(point, 0, after),
        () ->
            Attempt.guess(
                pace.guessPlan().with(Rule.pause(point, pace.pauseMillis(), after)),
                test,
                (after ? "pausing after " : "pausing before ") + trace.position(point.site())));
  }
}
