package chanclock.analyzer.replay;

import static chanclock.analyzer.model.Trace.NONE;

import chanclock.analyzer.model.Trace;
import chanclock.analyzer.storage.IntColumn;
import chanclock.trace.proto.Kind;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntConsumer;

/**
 * The happens-before edges between goroutines: for each operation, the operations that happen
 * directly before it.
 */
public final class Edges {
  private final Trace trace;

  /**
   * By operation: 0 for no edge, 1 more than its source, or the complement of a rendezvous's other
   * half.
   */
  private final IntColumn links;

  private final BitSet flagged = new BitSet();

  private Edges(Trace trace) {
    this.trace = trace;
    links = trace.space().ints(trace.size());
  }

  public static Edges of(Trace trace) {
    Edges edges = new Edges(trace);
    new ChannelRules(trace, edges).apply();
    new SyncRules(trace, edges).apply();
    return edges;
  }

  /**
   * The edges of another schedule, in which each value still goes to the same receive.
   *
   * @param sends all those of some buffered channels, in their new order
   */
  public static Edges withSendOrder(Trace trace, List<Integer> sends) {
    Edges edges = of(trace);
    Map<Integer, List<Integer>> byChannel = new HashMap<>();
    for (int send : sends) {
      List<Integer> earlier =
          byChannel.computeIfAbsent(trace.object(send), unused -> new ArrayList<>());
      int freedBy = earlier.size() - trace.objects().capacity(trace.object(send));
      edges.follow(send, freedBy < 0 ? NONE : trace.partner(earlier.get(freedBy)));
      earlier.add(send);
    }
    return edges;
  }

  /** The operation that a rule puts before this one, or NONE. */
  public int source(int op) {
    return Math.max(links.get(op), 0) - 1;
  }

  /**
   * Whether the operation passes on the maximum of its own clock and its source's, without joining
   * that into its goroutine's clock. One Done does not happen after another, but a Wait happens
   * after both.
   */
  public boolean pools(int op) {
    Kind kind = trace.kind(op);
    return kind == Kind.WAITGROUP_ADD || kind == Kind.RELEASE || kind == Kind.READ_UNLOCK;
  }

  /** The other half of an exchange on an unbuffered channel, or NONE. */
  public int rendezvous(int op) {
    return ~Math.min(links.get(op), 0);
  }

  /**
   * The former name of {@link #rendezvous}.
   *
   * @deprecated use the new name
   */
  @Deprecated
  @SuppressWarnings("InlineMeSuggester")
  public int handshake(int op) {
    return rendezvous(op);
  }

  /**
   * Whether the trace may lack a happens-before edge into this operation. Where the tracer noticed
   * the gap itself, it listed the possible sources in {@link Trace#after}, and no edge is missing.
   */
  public boolean mayMissEdge(int op) {
    return trace.hasLostReference(op)
        || (!flagged.isEmpty() && flagged.get(op) && trace.afterCount(op) == 0);
  }

  /**
   * The former name of {@link #mayMissEdge}.
   *
   * @deprecated use the new name
   */
  @Deprecated
  @SuppressWarnings("InlineMeSuggester")
  public boolean isDoubtful(int op) {
    return mayMissEdge(op);
  }

  /**
   * Visits the operations that a rule flagged. Any other that may miss an edge is not {@link
   * Trace#isRegular}.
   */
  void forEachFlagged(IntConsumer action) {
    flagged.stream().forEach(action);
  }

  void follow(int op, int source) {
    links.set(op, source + 1);
  }

  void addRendezvous(int op, int partner) {
    links.set(op, ~partner);
  }

  void missingEdgeIf(boolean condition, int op) {
    if (condition) {
      flagged.set(op);
    }
  }
}
