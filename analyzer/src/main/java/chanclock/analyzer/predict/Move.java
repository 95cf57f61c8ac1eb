package chanclock.analyzer.predict;

/**
 * One operation of a reordered run.
 *
 * @param caseIndex the case that a channel operation takes; NONE for a default, and for the rest
 */
record Move(int op, int caseIndex, Manner manner) {
  /** How the operation goes. */
  enum Manner {
    FINISHES,
    /** The first half of a handshake; the next move is the second. */
    WAITS,
    /** It never finishes. */
    BLOCKS,
    PANICS,
    /** A close that another goroutine is about to make too, where the trace cannot follow it. */
    CLOSES_TWICE
  }
}
