package chanclock.analyzer.wording;

import chanclock.trace.proto.Kind;

/**
 * The verb for a kind of operation. Messages, witnesses and diagrams all take it from this table.
 *
 * @param does the simple present, which the operand follows if the kind has one: "sends on"
 * @param doing the participle, for a goroutine that is blocked in the operation: "sending on"
 */
record Verb(String does, String doing) {
  static Verb of(Kind kind) {
    return switch (kind) {
      case SEND -> new Verb("sends on", "sending on");
      case RECEIVE -> new Verb("receives from", "receiving from");
      case SELECT -> new Verb("takes the default", "in a select");
      case LOCK -> new Verb("locks", "locking");
      case READ_LOCK -> new Verb("read-locks", "read-locking");
      case WAITGROUP_WAIT -> new Verb("waits for", "waiting for");
      case ONCE -> new Verb("calls Do on", "waiting for");
      case COND_WAIT -> new Verb("waits on", "waiting on");
      case START -> nonBlocking("starts");
      case END -> nonBlocking("ends");
      case GO -> nonBlocking("starts goroutine");
      case MAIN -> nonBlocking("enters main");
      case EXIT -> nonBlocking("exits with code");
      case MAKE -> nonBlocking("makes");
      case CLOSE -> nonBlocking("closes");
      case SHARE -> nonBlocking("hands");
      case UNLOCK -> nonBlocking("unlocks");
      case READ_UNLOCK -> nonBlocking("read-unlocks");
      case WAITGROUP_ADD -> nonBlocking("adds");
      case ONCE_DONE -> nonBlocking("completes");
      case COND_SIGNAL -> nonBlocking("signals");
      case RELEASE -> nonBlocking("updates");
      case ACQUIRE -> nonBlocking("reads");
      case TIMER_SET -> nonBlocking("sets a timer");
      case TIMER_STOP -> nonBlocking("stops a timer");
      case CONTEXT -> nonBlocking("makes a context");
      case CANCEL -> nonBlocking("cancels");
      case CONTEXT_CALLBACK -> nonBlocking("gives a context a callback");
      case TEST_BEGIN -> nonBlocking("begins");
      case TEST_END -> nonBlocking("finishes its test");
      case LIBRARY_CALL -> nonBlocking("calls");
      case KIND_UNKNOWN, UNRECOGNIZED -> nonBlocking("does something unknown");
    };
  }

  String does(String operand) {
    return does + " " + operand;
  }

  String doing(String operand) {
    return doing + " " + operand;
  }

  private static Verb nonBlocking(String does) {
    return new Verb(does, "waiting");
  }
}
