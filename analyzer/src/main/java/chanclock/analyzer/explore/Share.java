package chanclock.analyzer.explore;

/** How many runs one test has had, and whether it gets more under a bare {@code --explore}. */
final class Share {
  /** Every test gets this many runs. */
  private static final int BASE_RUNS = 100;

  /** It gets more, up to the most, while one of its recent runs reached a new order. */
  private static final int MAX_RUNS = 1000;

  private static final int RECENT_RUNS = 50;

  /** A slow test gets fewer: no more once its runs have taken this long, and it has had a few. */
  private static final long MAX_MILLIS = 10_000;

  private static final int MIN_RUNS = 3;

  /** A test with a prediction or a hazard has its turn this many times as often. */
  private static final int SUSPECT_WEIGHT = 4;

  private final boolean isSuspect;
  private int started;
  private int lastNewOrder;
  private long millis;

  Share(boolean isSuspect) {
    this.isSuspect = isSuspect;
  }

  void countStart() {
    started++;
  }

  void countEnd(long runMillis, boolean reachedNewOrder) {
    millis += runMillis;
    if (reachedNewOrder) {
      lastNewOrder = started;
    }
  }

  boolean isUsedUp() {
    if (millis > MAX_MILLIS && started >= MIN_RUNS) {
      return true;
    }
    return started >= (reachesNewOrders() ? MAX_RUNS : BASE_RUNS);
  }

  /**
   * The test with the lowest rank has the next run. Time counts too, so a slow one starves none.
   */
  double rank() {
    double used = Math.max(started + 1.0, (double) millis * BASE_RUNS / MAX_MILLIS);
    return used / (isSuspect ? SUSPECT_WEIGHT : 1) / (reachesNewOrders() ? 2 : 1);
  }

  private boolean reachesNewOrders() {
    return started - lastNewOrder < RECENT_RUNS;
  }
}
