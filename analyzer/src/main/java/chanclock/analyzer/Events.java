package chanclock.analyzer;

import chanclock.analyzer.model.Trace;

/** A trace's operations as the paper sees them. */
final class Events {
  private Events() {}

  /** Signal and wait are one event each, and so are the pre and post of what can block. */
  static long count(Trace trace) {
    long events = 0;
    for (int op = 0; op < trace.size(); op++) {
      events +=
          switch (trace.kind(op)) {
            case END, MAIN, EXIT, MAKE, SHARE -> 0;
            case START ->
                trace.isPending(op) || trace.goroutine(op) == trace.goroutines().main() ? 0 : 1;
            default -> canBlock(trace, op) && !trace.isPending(op) && !trace.isServed(op) ? 2 : 1;
          };
    }
    return events;
  }

  static boolean canBlock(Trace trace, int op) {
    return switch (trace.kind(op)) {
      case SEND, RECEIVE, SELECT, WAITGROUP_WAIT, ONCE, COND_WAIT -> true;
      case LOCK, READ_LOCK -> trace.value(op) == 0;
      default -> false;
    };
  }
}
