package chanclock.analyzer.result;

/**
 * The size of a run, and the paper's five scenarios.
 *
 * @param ac alternative communications
 * @param mp pairs of contending operations
 * @param asc alternatives for select cases that were not taken
 * @param sc sends that may meet a closed channel
 * @param dr whether the run ended in a deadlock
 */
public record Summary(
    long goroutines, long events, long ac, long mp, long asc, long sc, boolean dr) {
  public static final Summary EMPTY = new Summary(0, 0, 0, 0, 0, 0, false);

  public Summary plus(Summary other) {
    return new Summary(
        goroutines + other.goroutines,
        events + other.events,
        ac + other.ac,
        mp + other.mp,
        asc + other.asc,
        sc + other.sc,
        dr || other.dr);
  }
}
