package chanclock.analyzer.model;

import static chanclock.analyzer.model.Trace.NONE;

import chanclock.analyzer.storage.IntColumn;
import chanclock.analyzer.storage.PagedInts;
import chanclock.trace.proto.Event.Outcome;
import chanclock.trace.proto.Kind;
import java.util.Arrays;
import java.util.Set;
import java.util.function.IntConsumer;

/** The part of {@link Trace} that reads the rows, one for each operation. */
public abstract sealed class OperationRows permits OperationArguments {
  private final Columns columns;

  // The columns that are read most often, copied here to save an indirection.
  private final byte[] codes;
  private final byte[] flags;
  private final SiteColumn sites;
  private final IntColumn objectIndexes;
  private final IntColumn numbers;
  private final PagedInts peers;
  private final CaseLists caseLists;

  OperationRows(Columns columns) {
    this.columns = columns;
    codes = columns.code;
    flags = columns.flags;
    sites = columns.sites;
    objectIndexes = columns.object;
    numbers = columns.number;
    peers = columns.peer;
    caseLists = columns.caseLists;
  }

  /** The number of operations. */
  public int size() {
    return columns.size();
  }

  /** The number of operations of a kind, in constant time. */
  public int count(Kind kind) {
    return columns.count(kind);
  }

  /** The operations of a kind, in row order. */
  public int[] ofKind(Kind kind) {
    return columns.ofKind(kind);
  }

  /** Visits the operations of some kinds, in row order. It skips quickly over the others. */
  public void forEach(Set<Kind> kinds, IntConsumer action) {
    long bits = kinds.stream().mapToLong(Codes::bitOf).sum();
    for (int op = columns.next(bits, 0); op < size(); op = columns.next(bits, op + 1)) {
      action.accept(op);
    }
  }

  /** Whether there is any send, receive or select. */
  public boolean hasCommunication() {
    return count(Kind.SEND) + count(Kind.RECEIVE) + count(Kind.SELECT) > 0;
  }

  /** The operations that are pending or served, in no useful order. */
  public int[] unfinished() {
    return columns.unfinished.toArray();
  }

  /** The TryLocks and TryRLocks, in no useful order. */
  public int[] tries() {
    return columns.tries.toArray();
  }

  /** The operations that panicked, in row order. */
  public int[] panics() {
    int[] rows = columns.panics.toArray();
    Arrays.sort(rows);
    return rows;
  }

  public Kind kind(int op) {
    return Codes.kind(codes[op]);
  }

  /** Like {@link #kind}, but a select that took a case is that case's SEND or RECEIVE. */
  public Kind action(int op) {
    return Codes.action(codes[op]);
  }

  /** DONE for an operation that is pending or served. */
  public Outcome outcome(int op) {
    return columns.outcome(op);
  }

  /**
   * Whether the operation began and nothing shows that it finished. The START of a goroutine that
   * never ran is pending too.
   */
  public boolean isPending(int op) {
    return Columns.isPending(flags[op]);
  }

  /**
   * Whether the operation lacks a post event although its partner proves that it finished. Such an
   * operation reads as finished.
   */
  public boolean isServed(int op) {
    return has(op, Columns.SERVED);
  }

  /** Whether the operation has a post event, no {@link #after} and no lost reference. */
  public boolean isRegular(int op) {
    return !has(op, Columns.UNFINISHED | Columns.HAS_AFTER | Columns.LOST_REFERENCE);
  }

  /** Whether the operation finished, and neither failed nor panicked. */
  public boolean tookEffect(int op) {
    return Columns.tookEffect(flags[op]);
  }

  /** Whether the operation takes a Lock, and the next one releases it. Most sections are so. */
  public boolean isEmptySection(int op) {
    return codes[op] == Kind.LOCK_VALUE
        && op + 1 < codes.length
        && codes[op + 1] == Kind.UNLOCK_VALUE
        && object(op) == object(op + 1)
        && tookEffect(op)
        && tookEffect(op + 1);
  }

  public int goroutine(int op) {
    return columns.goroutine(op);
  }

  /** The operation's index in its goroutine. */
  public int pc(int op) {
    return op - columns.firstRows[goroutine(op)];
  }

  public int site(int op) {
    return sites.site(op);
  }

  /** For a select, the channel of the case that it took. */
  public int object(int op) {
    return objectIndexes.get(op);
  }

  /** The wire field, whose meaning depends on the kind. Prefer the accessors that name it. */
  public int other(int op) {
    return columns.values.other(op);
  }

  /** The operation's sequence number on its object, from 1; or 0 if it has none. */
  public int number(int op) {
    return numbers.get(op);
  }

  /** The wire field, or 0 for a select. Prefer the accessors that name its meaning. */
  public long value(int op) {
    return kind(op) == Kind.SELECT ? 0 : columns.value(op);
  }

  public String text(int op) {
    return columns.values.text(op);
  }

  /**
   * The operation that enabled this one, such as the send of a receive or the go statement of a
   * START; or NONE. For a send, the receive that took its value.
   */
  public int peer(int op) {
    return peers.get(op) + NONE;
  }

  /** The other half of a send or of a receive of a sent value, or NONE. */
  public int partner(int op) {
    int peer = peer(op);
    if (peer == NONE || peer(peer) != op) {
      return NONE;
    }
    return action(op) == Kind.SEND || action(peer) == Kind.SEND ? peer : NONE;
  }

  /** The number of operations that this one follows by way of untraced code. */
  public int afterCount(int op) {
    return has(op, Columns.HAS_AFTER) ? columns.values.afterCount(op) : 0;
  }

  public int after(int op, int index) {
    return columns.values.after(op, index);
  }

  /** Whether the operation names a {@link #peer} or an {@link #after} that is not in the trace. */
  public boolean hasLostReference(int op) {
    return has(op, Columns.LOST_REFERENCE);
  }

  /** A select's cases without default; 1 for a send or receive; otherwise 0. */
  public int caseCount(int op) {
    Kind kind = kind(op);
    if (kind == Kind.SELECT) {
      return caseLists.size(columns.caseList(op));
    }
    return kind == Kind.SEND || kind == Kind.RECEIVE ? 1 : 0;
  }

  public int caseChannel(int op, int index) {
    return kind(op) == Kind.SELECT ? offered(op, index) >> 1 : object(op);
  }

  public boolean caseSends(int op, int index) {
    return kind(op) == Kind.SELECT ? (offered(op, index) & 1) == 1 : kind(op) == Kind.SEND;
  }

  /** The first case of an operation that sends on a channel, or receives from it; or NONE. */
  public int caseOn(int op, int channel, boolean sends) {
    Kind kind = kind(op);
    if (kind != Kind.SELECT) {
      return kind == (sends ? Kind.SEND : Kind.RECEIVE) && object(op) == channel ? 0 : NONE;
    }
    int cases = columns.caseList(op);
    for (int i = 0; i < caseLists.size(cases); i++) {
      if (caseLists.get(cases, i) == 2 * channel + (sends ? 1 : 0)) {
        return i;
      }
    }
    return NONE;
  }

  /** The case that a channel operation took; NONE if it is pending or took the default. */
  public int chosen(int op) {
    Kind action = action(op);
    boolean communicates = action == Kind.SEND || action == Kind.RECEIVE;
    boolean took = communicates && !isPending(op) && outcome(op) != Outcome.DEFAULT;
    return took ? sites.chosen(op) : NONE;
  }

  public boolean hasDefault(int op) {
    return has(op, Columns.HAS_DEFAULT);
  }

  /** The id of its call stack, or 0. Operations with the same id have the same site and callers. */
  public int stackId(int op) {
    return sites.stack(op);
  }

  private int offered(int select, int index) {
    return caseLists.get(columns.caseList(select), index);
  }

  private boolean has(int op, int anyFlag) {
    return (flags[op] & anyFlag) != 0;
  }
}
