package chanclock.analyzer.pairs;

import chanclock.trace.proto.Kind;

/** What an operation, or one case of a select, does to its object. */
enum Role {
  SEND("send"),
  RECEIVE("receive"),
  UNSELECTED_SEND("send case"),
  UNSELECTED_RECEIVE("receive case"),
  LOCK("lock"),
  READ_LOCK("read lock");

  private final String label;

  Role(String label) {
    this.label = label;
  }

  /** The role of an operation that is not a select, or null if it has none. */
  static Role of(Kind kind) {
    return switch (kind) {
      case SEND -> SEND;
      case RECEIVE -> RECEIVE;
      case LOCK -> LOCK;
      case READ_LOCK -> READ_LOCK;
      default -> null;
    };
  }

  static Role ofCase(boolean sends, boolean unselected) {
    if (unselected) {
      return sends ? UNSELECTED_SEND : UNSELECTED_RECEIVE;
    }
    return sends ? SEND : RECEIVE;
  }

  String label() {
    return label;
  }

  boolean sends() {
    return this == SEND || this == UNSELECTED_SEND;
  }

  boolean receives() {
    return this == RECEIVE || this == UNSELECTED_RECEIVE;
  }

  boolean isLocking() {
    return this == LOCK || this == READ_LOCK;
  }

  boolean isUnselected() {
    return this == UNSELECTED_SEND || this == UNSELECTED_RECEIVE;
  }

  boolean canMeet(Role other) {
    return (sends() && other.receives()) || (receives() && other.sends());
  }
}
