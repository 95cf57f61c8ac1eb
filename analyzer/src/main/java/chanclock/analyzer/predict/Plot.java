package chanclock.analyzer.predict;

/** A kind of departure from the observed run. Each names the operations of its {@link Scenario}. */
enum Plot {
  /** A send and a close: the close comes first. */
  LATE_SEND,
  /** The same, with the sender already held back at an earlier buffered send. */
  LATE_SENDER,
  /** A poll that was followed by a close, and a poll that found the channel closed. */
  TWO_POLLS,
  /** An Add and a Wait: the Wait returns first. */
  LATE_ADD,
  /** An Add and a Done: the Done comes first. */
  EARLY_DONE,
  /** A lock, and its unlock by another goroutine, which comes first. */
  EARLY_UNLOCK,
  /** Operations in critical sections, or that begin one: all are reached at once. */
  BLOCKADE,
  /** Two sends or two receives: the second takes the first one's place. */
  OVERTAKE,
  /** A plain send or receive, and a select that takes its place with a case it passed over. */
  THEFT,
  /** A select's partner, and the select, which takes another case. */
  DIVERSION;

  /** Whether it ends in a call that Go refuses, and not in stuck goroutines. */
  boolean endsInMisuse() {
    return switch (this) {
      case LATE_SEND, LATE_SENDER, TWO_POLLS, LATE_ADD, EARLY_DONE, EARLY_UNLOCK -> true;
      case BLOCKADE, OVERTAKE, THEFT, DIVERSION -> false;
    };
  }
}
