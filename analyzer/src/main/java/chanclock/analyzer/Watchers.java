package chanclock.analyzer;

import chanclock.analyzer.checks.SendOnClosed;
import chanclock.analyzer.model.Trace;
import chanclock.analyzer.pairs.PairCounter;
import chanclock.analyzer.replay.Clock;
import chanclock.analyzer.replay.HappensBefore;
import chanclock.analyzer.replay.Observer;

/**
 * The replay's observers, named one by one so that the compiler can inline what a list would hide.
 */
final class Watchers implements Observer {
  /** For about so many operations, a second core is best left to compile the replay. */
  private static final int WARM_UP = 500_000;

  private final PairCounter pairs;
  private final SendOnClosed sendOnClosed;
  private final HappensBefore order;
  private final Runnable whenWarm;
  private int untilWarm;

  /**
   * Watches one replay.
   *
   * @param order null if no clock is to be kept
   * @param whenWarm starts other work; a short replay may never call it
   */
  Watchers(
      Trace trace,
      PairCounter pairs,
      SendOnClosed sendOnClosed,
      HappensBefore order,
      Runnable whenWarm) {
    this.pairs = pairs;
    this.sendOnClosed = sendOnClosed;
    this.order = order;
    this.whenWarm = whenWarm;
    untilWarm = Math.min(WARM_UP, trace.size() / 8);
  }

  @Override
  public void began(int op, Clock pre) {
    if (untilWarm-- == 0) {
      whenWarm.run();
    }
    pairs.began(op, pre);
    sendOnClosed.began(op, pre);
    if (order != null) {
      order.began(op, pre);
    }
  }

  @Override
  public void finished(int op, Clock post) {
    if (order != null) {
      order.finished(op, post);
    }
  }

  /** No other check asks about a lock that was taken. */
  @Override
  public void relocked(int from, int to, Clock clock) {
    untilWarm -= Math.max(0, Math.min(untilWarm, to - from));
    pairs.relocked(from, to, clock);
  }
}
