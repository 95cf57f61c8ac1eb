package chanclock.analyzer.predict;

/** How far a reordered run may depart from what the trace vouches for. */
enum Leeway {
  /** The paper's replay: every receive gets the value that it got. */
  SAME_PAIRS,
  /** For findings: no critical section ends ahead of its turn, and no branch is guessed. */
  CAUTIOUS,
  /** For candidates, which a re-run will put to the test. */
  BOLD
}
