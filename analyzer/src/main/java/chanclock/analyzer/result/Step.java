package chanclock.analyzer.result;

/**
 * One step of a witness.
 *
 * @param action what the goroutine does, in plain words: "blocks locking lb.mu"
 * @param pc the operation's index in its goroutine, in the trace that gave the witness
 * @param selectCase the case that a select must take, {@link #DEFAULT}, or {@link #ANY}
 * @param blocks the operation starts here and does not finish before the next step
 */
public record Step(Location location, String action, long pc, int selectCase, boolean blocks) {
  public static final int DEFAULT = -1;
  public static final int ANY = -2;

  /** The longest timer that a select is steered to. The tracer has the same bound. */
  public static final int TIMER_BOUND_MILLIS = 2000;
}
