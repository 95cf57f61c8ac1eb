package chanclock.analyzer.predict.oracle;

import java.util.List;

/**
 * One statement of a generated program. Channels, locks and goroutines go by index.
 *
 * @param cases for a channel operation; a plain send or receive has one
 */
record Op(Type type, int object, List<Case> cases, boolean hasDefault) {
  enum Type {
    PLAIN,
    SELECT,

    CLOSE,
    LOCK,
    UNLOCK,
    READ_LOCK,
    READ_UNLOCK,
    ADD,
    DONE,
    WAIT,
    GO
  }

  /** A send, or a receive that may keep its value. */
  record Case(int channel, boolean sends, boolean keepsValue) {}

  static Op of(Type type, int object) {
    return new Op(type, object, List.of(), false);
  }

  static Op plain(Case only) {
    return new Op(Type.PLAIN, only.channel(), List.of(only), false);
  }
}
