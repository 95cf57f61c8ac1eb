package chanclock.analyzer.replay;

import static chanclock.analyzer.model.Trace.NONE;

import chanclock.analyzer.model.Trace;
import chanclock.trace.proto.Kind;
import java.util.Arrays;
import java.util.BitSet;

/** For each operation, the operations of other goroutines whose clocks it takes in. */
public final class Edges {
  private final Trace trace;
  private final int[] sources;
  private final BitSet doubtful = new BitSet();

  private Edges(Trace trace) {
    this.trace = trace;
    sources = new int[trace.size()];
    Arrays.fill(sources, NONE);
  }

  public static Edges of(Trace trace) {
    Edges edges = new Edges(trace);
    new ChannelRules(trace, edges).apply();
    new SyncRules(trace, edges).apply();
    return edges;
  }

  /** The operation that a rule puts before this one, or NONE. */
  public int source(int op) {
    return sources[op];
  }

  /**
   * Whether the operation only hands its source's clock on, pooled with its own, without learning
   * it: one Done does not follow another, but a Wait follows both.
   */
  public boolean pools(int op) {
    Kind kind = trace.kind(op);
    return kind == Kind.WAITGROUP_ADD || kind == Kind.RELEASE || kind == Kind.READ_UNLOCK;
  }

  /** The other half of an exchange on an unbuffered channel, or NONE. */
  public int handshake(int op) {
    return trace.objects().capacity(trace.object(op)) == 0 ? trace.partner(op) : NONE;
  }

  /**
   * Whether something that the trace does not show may come before this operation's end. Where the
   * tracer noticed that too, it has listed the candidates instead.
   */
  public boolean isDoubtful(int op) {
    return (doubtful.get(op) && trace.afterCount(op) == 0) || trace.hasLostReference(op);
  }

  void follow(int op, int source) {
    sources[op] = source;
  }

  void doubtIf(boolean condition, int op) {
    if (condition) {
      doubtful.set(op);
    }
  }
}
