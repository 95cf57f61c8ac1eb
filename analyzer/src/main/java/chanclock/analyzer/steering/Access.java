package chanclock.analyzer.steering;

/**
 * An operation's use of one object, as the tracer's access.go declares it.
 *
 * @param object its address, which identifies it within one run
 * @param capacity for a put or take, by how many the puts may lead
 */
public record Access(Mode mode, long object, int capacity) {
  /** The tracer numbers them in this order. */
  public enum Mode {
    WRITE,
    READ,
    /** A send or a Lock. It commutes with a take, since the two are matched in order. */
    PUT,
    /** A receive, or an Unlock by the holder. */
    TAKE,
    DONE,
    WAIT;

    private boolean queues() {
      return this == PUT || this == TAKE;
    }
  }

  /** Whether the order of the two can change what the program does. */
  boolean conflictsWith(Access other) {
    if (object != other.object) {
      return false;
    }
    if (mode == Mode.WRITE || other.mode == Mode.WRITE) {
      return true;
    }
    return mode.queues() ? other.mode == mode || other.mode == Mode.READ : other.mode.queues();
  }
}
