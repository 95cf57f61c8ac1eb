package chanclock.analyzer.replay;

import static chanclock.analyzer.model.Trace.NONE;

import chanclock.analyzer.model.ObjectKind;
import chanclock.analyzer.model.ObjectTable;
import chanclock.analyzer.model.Ops;
import chanclock.analyzer.model.Trace;
import chanclock.trace.proto.Event.Outcome;
import chanclock.trace.proto.Kind;
import java.util.BitSet;

/**
 * The paper's replay rules, each as the edge that it adds. Close and Default add none: they only
 * tick, as every operation does in {@link Replay}.
 */
final class ChannelRules {
  /** Ends the walk up a chain of contexts that a damaged trace has closed into a ring. */
  private static final int MAX_CONTEXT_DEPTH = 256;

  private final Trace trace;
  private final ObjectTable objects;
  private final Edges edges;
  private final BitSet carriesSignals = new BitSet();

  ChannelRules(Trace trace, Edges edges) {
    this.trace = trace;
    this.objects = trace.objects();
    this.edges = edges;
  }

  void apply() {
    for (int op : trace.ofKind(Kind.SHARE)) {
      if (trace.text(op).equals("signal")) {
        carriesSignals.set(trace.object(op));
      }
    }
    for (int g = 0; g < trace.goroutines().count(); g++) {
      signalWait(trace.goroutines().first(g));
    }
    if (trace.hasCommunication()) {
      communicateAll();
    }
  }

  private void communicateAll() {
    for (int op = 0; op < trace.size(); op++) {
      Kind action = trace.action(op);
      if (trace.tookEffect(op) && (action == Kind.SEND || action == Kind.RECEIVE)) {
        communicate(op, action == Kind.SEND, trace.object(op));
      }
    }
  }

  private void communicate(int op, boolean sends, int channel) {
    if (trace.outcome(op) == Outcome.CLOSED) {
      receiveClosed(op, channel);
    } else if (edges.handshake(op) != NONE) {
      sync(op, channel);
    } else if (sends) {
      send(op, channel);
    } else {
      receive(op, channel);
    }
  }

  /** A goroutine starts with the clock of its go statement. */
  private void signalWait(int start) {
    edges.follow(start, trace.peer(start));
    boolean isMain = trace.goroutine(start) == trace.goroutines().main();
    edges.doubtIf(!isMain && trace.peer(start) == NONE, start);
  }

  /** Both halves end with one clock, which the replay works out when both have begun. */
  private void sync(int half, int channel) {
    edges.doubtIf(objects.isShared(channel), half);
  }

  /** A buffered send takes the slot, and the clock, that an earlier receive left. */
  private void send(int send, int channel) {
    int capacity = objects.capacity(channel);
    if (capacity <= 0 || objects.isShared(channel)) {
      edges.doubtIf(capacity <= 0 || !objects.receives(channel).isEmpty(), send);
      return;
    }
    int freedBy = trace.number(send) - capacity;
    if (freedBy > 0) {
      Ops receives = objects.receives(channel);
      int receive = objects.upTo(receives, freedBy);
      boolean found = receive != NONE && trace.number(receive) == freedBy;
      edges.follow(send, found ? receive : NONE);
      edges.doubtIf(!found, send);
    }
  }

  /** A buffered receive takes the clock of its send, or of the call that set its timer. */
  private void receive(int receive, int channel) {
    edges.follow(receive, trace.peer(receive));
    boolean fromOutside = objects.kind(channel) == ObjectKind.TIMER || carriesSignals.get(channel);
    boolean inexact = trace.peer(receive) == NONE || objects.isShared(channel);
    edges.doubtIf(inexact && !fromOutside, receive);
  }

  /** A receive that finds its channel closed takes the clock of the close. */
  private void receiveClosed(int receive, int channel) {
    int close = trace.peer(receive);
    if (close == NONE && objects.kind(channel) == ObjectKind.CHANNEL) {
      close = objects.closer(channel);
    }
    edges.follow(receive, close);
    edges.doubtIf(close == NONE && !hasDeadline(channel), receive);
  }

  private boolean hasDeadline(int done) {
    int context = objects.maker(done);
    for (int depth = 0; context != NONE && depth < MAX_CONTEXT_DEPTH; depth++) {
      if (trace.kind(context) == Kind.CONTEXT && trace.value(context) != 0) {
        return true;
      }
      context = objects.maker(trace.other(context));
    }
    return false;
  }
}
