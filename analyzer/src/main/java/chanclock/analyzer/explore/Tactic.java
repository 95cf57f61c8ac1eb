package chanclock.analyzer.explore;

/** The kinds of guess. The agenda takes them in turn, so that no kind starves the others. */
enum Tactic {
  /** Wait for a select case that did not win, a timeout too. */
  OTHER_CASE,
  /** Pause between a check and its act, or while holding a lock. */
  SPLIT,
  /** Let the later of two contending operations go first. */
  SWAP,
  /** Pause before any other operation. */
  PAUSE,
  /** Any of those at a later turn of a loop, or inside a dependency. */
  LONG_SHOT
}
