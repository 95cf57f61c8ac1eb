package chanclock.analyzer.predict;

import chanclock.analyzer.model.Trace;
import java.util.List;

/** The steps that the search has left. No one attempt may use more than a share of them. */
final class Budget {
  private static final int SHARES = 4;
  private static final int SPARE_SHARES = 20;

  private final long total;
  private long spent;
  private long attemptEnd;
  private boolean cutShort;

  Budget(long total) {
    this.total = total;
  }

  /** Begins an attempt, unless nothing is left. */
  boolean beginAttempt() {
    attemptEnd = spent + Math.min(total - spent, total / SHARES);
    return spend();
  }

  /** Takes a step, unless the attempt has none left. */
  boolean spend() {
    if (spent >= attemptEnd) {
      cutShort = true;
      return false;
    }
    spent++;
    return true;
  }

  /** Whether so little is spent that optional attempts may go on. */
  boolean isPlentiful() {
    return spent < total / SPARE_SHARES;
  }

  List<String> warnings(Trace trace) {
    String warning =
        "%s: the search of other schedules was cut short by its limit of %s steps; raise it with"
            + " --search-limit";
    return cutShort ? List.of(warning.formatted(trace.name(), total)) : List.of();
  }
}
