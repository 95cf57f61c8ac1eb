package chanclock.analyzer.model;

import chanclock.trace.proto.Kind;

/** What an object is, as its operations show. If they show two kinds, the later constant wins. */
public enum ObjectKind {
  UNKNOWN,
  /** An atomic variable, a sync.Map or the like. */
  ORDER,
  CHANNEL,
  /** A timer's channel, or a callback of time.AfterFunc or context.AfterFunc. */
  TIMER,
  /** A context's Done channel. */
  CONTEXT,
  LOCK,
  WAITGROUP,
  ONCE,
  COND;

  /** The kind of an object with these kinds of operation, given as one bit for each kind. */
  static ObjectKind shownByAll(long kinds) {
    ObjectKind latest = UNKNOWN;
    for (long rest = kinds; rest != 0; rest &= rest - 1) {
      ObjectKind shown = shownBy(Kind.forNumber(Long.numberOfTrailingZeros(rest)));
      latest = shown.compareTo(latest) > 0 ? shown : latest;
    }
    return latest;
  }

  /** Its index in {@link #values}, which takes less room than a reference. */
  @SuppressWarnings("EnumOrdinal")
  byte code() {
    return (byte) ordinal();
  }

  private static ObjectKind shownBy(Kind kind) {
    return switch (kind) {
      case MAKE, SEND, RECEIVE, SELECT, CLOSE -> CHANNEL;
      case TIMER_SET, TIMER_STOP, CONTEXT_CALLBACK -> TIMER;
      case CONTEXT, CANCEL -> CONTEXT;
      case LOCK, UNLOCK, READ_LOCK, READ_UNLOCK -> LOCK;
      case WAITGROUP_ADD, WAITGROUP_WAIT -> WAITGROUP;
      case ONCE, ONCE_DONE -> ONCE;
      case COND_WAIT, COND_SIGNAL -> COND;
      case RELEASE, ACQUIRE -> ORDER;
      default -> UNKNOWN;
    };
  }
}
