package chanclock.analyzer.model;

import chanclock.analyzer.result.Role;

/** Maps the kinds of the trace format to the roles of results. */
final class Roles {
  private Roles() {}

  static Role of(Trace trace, int op) {
    return switch (trace.kind(op)) {
      case START -> Role.START;
      case END -> Role.END;
      case GO -> Role.GO;
      case MAIN -> Role.MAIN;
      case EXIT -> Role.EXIT;
      case MAKE -> Role.MAKE;
      case SEND -> Role.SEND;
      case RECEIVE -> Role.RECEIVE;
      case SELECT -> Role.SELECT;
      case CLOSE -> Role.CLOSE;
      case SHARE -> Role.SHARE;
      case LOCK -> Role.LOCK;
      case UNLOCK -> Role.UNLOCK;
      case READ_LOCK -> Role.READ_LOCK;
      case READ_UNLOCK -> Role.READ_UNLOCK;
      case WAITGROUP_ADD -> trace.waitGroupDelta(op) < 0 ? Role.DONE : Role.ADD;
      case WAITGROUP_WAIT, COND_WAIT -> Role.WAIT;
      case ONCE -> Role.ONCE;
      case ONCE_DONE -> Role.ONCE_DONE;
      case COND_SIGNAL -> Role.COND_SIGNAL;
      case RELEASE -> Role.RELEASE;
      case ACQUIRE -> Role.ACQUIRE;
      case TIMER_SET -> Role.TIMER_SET;
      case TIMER_STOP -> Role.TIMER_STOP;
      case CONTEXT -> Role.CONTEXT;
      case CANCEL -> Role.CANCEL;
      case CONTEXT_CALLBACK -> Role.CONTEXT_CALLBACK;
      case TEST_BEGIN -> Role.TEST_BEGIN;
      case TEST_END -> Role.TEST_END;
      case LIBRARY_CALL, KIND_UNKNOWN, UNRECOGNIZED -> Role.UNKNOWN;
    };
  }
}
