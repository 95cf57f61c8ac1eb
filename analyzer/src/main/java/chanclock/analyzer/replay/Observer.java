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
}
