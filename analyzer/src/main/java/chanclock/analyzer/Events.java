package chanclock.analyzer;

import chanclock.analyzer.model.Trace;
import chanclock.trace.proto.Kind;
import java.util.BitSet;
import java.util.EnumSet;
import java.util.stream.IntStream;

/** A trace's operations as the paper sees them. */
final class Events {
  private Events() {}

  /** Signal and wait are one event each, and so are the pre and post of what can block. */
  static long count(Trace trace) {
    long events = 0;
    for (Kind kind : EnumSet.complementOf(EnumSet.of(Kind.UNRECOGNIZED))) {
      events += (long) trace.count(kind) * usually(kind);
    }
    BitSet unusual = new BitSet();
    IntStream.of(trace.unfinished()).forEach(unusual::set);
    IntStream.of(trace.tries()).forEach(unusual::set);
    if (trace.goroutines().main() != Trace.NONE) {
      unusual.set(trace.goroutines().first(trace.goroutines().main()));
    }
    // Each lacks its post, its pre, or the signal that it would wait for.
    return events - unusual.stream().filter(op -> hasTwoSides(trace.kind(op))).count();
  }

  private static int usually(Kind kind) {
    return switch (kind) {
      case END, MAIN, EXIT, MAKE, SHARE -> 0;
      default -> mayWait(kind) ? 2 : 1;
    };
  }

  private static boolean hasTwoSides(Kind kind) {
    return kind == Kind.START || mayWait(kind);
  }

  private static boolean mayWait(Kind kind) {
    return switch (kind) {
      case SEND, RECEIVE, SELECT, WAITGROUP_WAIT, ONCE, COND_WAIT, LOCK, READ_LOCK -> true;
      default -> false;
    };
  }

  static boolean canBlock(Trace trace, int op) {
    Kind kind = trace.kind(op);
    boolean tries = (kind == Kind.LOCK || kind == Kind.READ_LOCK) && trace.value(op) != 0;
    return mayWait(kind) && !tries;
  }
}
