package chanclock.analyzer.replay;

/**
 * Watches a replay. An operation is shown only after all those that precede it. The clocks move on
 * afterwards, so keep a {@link Clock#copy}.
 */
public interface Observer {
  /** The operation is about to happen. A START's pre clock knows nothing of its parent yet. */
  void began(int op, Clock pre);

  /** The operation has happened. Not called for one that is pending. */
  default void finished(int op, Clock post) {}

  /**
   * Stands for both of those over a stretch of one goroutine's Locks and Unlocks, up to below a
   * row, in which it learns nothing. The clock is the first one's pre clock.
   */
  default void relocked(int from, int to, Clock clock) {
    Clock moving = clock.copy();
    for (int op = from; op < to; op++) {
      began(op, moving);
      moving.advance(1);
      finished(op, moving);
    }
  }
}
