package chanclock.analyzer.model;

import static chanclock.analyzer.model.Trace.NONE;

import chanclock.trace.proto.Event.Outcome;
import chanclock.trace.proto.Kind;
import com.carrotsearch.hppc.IntIntHashMap;
import java.util.Arrays;
import java.util.EnumSet;

/**
 * Links each send to its receive, and completes the operations that a partner proves served: the
 * process may end before a goroutine wakes up to record its half.
 */
final class Partners {
  private static final int SEVERAL = -2;

  private final Trace trace;
  private final Columns columns;

  private Partners(Trace trace, Columns columns) {
    this.trace = trace;
    this.columns = columns;
  }

  /** Uses only the trace's per-operation accessors, since the rest is built from the result. */
  static void link(Trace trace, Columns columns) {
    if (!trace.hasCommunication()) {
      return;
    }
    Partners partners = new Partners(trace, columns);
    trace.forEach(
        EnumSet.of(Kind.RECEIVE, Kind.SELECT),
        op -> {
          if (trace.action(op) == Kind.RECEIVE && trace.outcome(op) == Outcome.DONE) {
            partners.linkToSend(op);
          }
        });
    partners.serveSoleReceivers();
  }

  private void linkToSend(int receive) {
    int send = trace.peer(receive);
    if (send == NONE || trace.kind(send) == Kind.TIMER_SET || trace.isServed(receive)) {
      return;
    }
    int channel = columns.object.get(receive);
    if (trace.isPending(send)) {
      serve(send, channel, true, columns.number.get(receive));
    }
    if (trace.action(send) == Kind.SEND
        && columns.object.get(send) == channel
        && trace.peer(send) == NONE) {
      columns.setPeer(send, receive);
    } else {
      columns.setPeer(receive, NONE);
      columns.mark(receive, Columns.LOST_REFERENCE);
    }
  }

  /** A finished unbuffered send had a receiver. If only one was waiting, it was that one. */
  private void serveSoleReceivers() {
    IntIntHashMap waiting = new IntIntHashMap();
    for (int g = 0; g < columns.tids.length; g++) {
      int op = columns.firstRows[g + 1] - 1;
      for (int i = 0; trace.isPending(op) && i < trace.caseCount(op); i++) {
        if (!trace.caseSends(op, i)) {
          int channel = trace.caseChannel(op, i);
          waiting.put(channel, waiting.getOrDefault(channel, op) == op ? op : SEVERAL);
        }
      }
    }
    if (waiting.isEmpty()) {
      return;
    }
    IntIntHashMap untaken = new IntIntHashMap();
    IntIntHashMap unbuffered = new IntIntHashMap();
    for (int op = 0; op < columns.size(); op++) {
      int channel = columns.object.get(op);
      Kind action = trace.action(op);
      if (action == Kind.MAKE && columns.value(op) == 0 && waiting.containsKey(channel)) {
        unbuffered.put(channel, op);
      } else if (action == Kind.SHARE) {
        waiting.remove(channel);
      } else if (action == Kind.SEND
          && columns.number.get(op) > 0
          && trace.peer(op) == NONE
          && waiting.containsKey(channel)) {
        untaken.put(channel, untaken.containsKey(channel) ? SEVERAL : op);
      }
    }
    int[] channels = unbuffered.keys().toArray();
    Arrays.sort(channels);
    for (int channel : channels) {
      int send = untaken.getOrDefault(channel, NONE);
      int receive = waiting.getOrDefault(channel, NONE);
      if (send >= 0
          && receive >= 0
          && trace.isPending(receive)
          && trace.goroutine(send) != trace.goroutine(receive)) {
        serve(receive, channel, false, columns.number.get(send));
        columns.setPeer(send, receive);
        columns.setPeer(receive, send);
      }
    }
  }

  private void serve(int op, int channel, boolean sends, int number) {
    int taken = trace.caseOn(op, channel, sends);
    if (taken != NONE) {
      columns.mark(op, Columns.SERVED);
      if (trace.kind(op) == Kind.SELECT) {
        columns.choose(op, taken);
      }
      columns.number.set(op, number);
    }
  }
}
