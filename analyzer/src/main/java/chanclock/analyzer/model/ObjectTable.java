package chanclock.analyzer.model;

import static chanclock.analyzer.model.Trace.NONE;

import chanclock.analyzer.storage.IntColumn;
import chanclock.analyzer.util.BinarySearch;
import chanclock.trace.proto.Kind;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * The channels, locks and other objects of a trace, from 1 to below {@link #count()}. An operation
 * on an object is in just one of {@link #numbered}, {@link #receives} and {@link #unnumbered}.
 */
public final class ObjectTable {
  private static final ObjectKind[] KINDS = ObjectKind.values();

  private final Trace trace;
  private final byte[] kinds;

  // These store a value minus NONE, so that a zeroed column means NONE throughout.
  private final IntColumn capacities;
  private final IntColumn makers;
  private final IntColumn closers;

  private final boolean[] shared;
  private final ObjectLists lists;
  private final ObjectClasses classes;

  ObjectTable(Trace trace, Columns columns, Sites sites) {
    int count = columns.objectCount;
    this.trace = trace;
    lists = new ObjectLists(trace, columns);
    classes = new ObjectClasses(trace, sites, columns.namingSites);
    kinds = new byte[count];
    capacities = columns.space.ints(count);
    makers = columns.space.ints(count);
    closers = columns.space.ints(count);
    shared = new boolean[count];
    for (int object = 0; object < count; object++) {
      kinds[object] = ObjectKind.shownByAll(lists.kindsSeen(object)).code();
      Ops others = unnumbered(object);
      for (int i = 0; i < others.size(); i++) {
        learn(object, others.get(i));
      }
      shared[object] |= kind(object) == ObjectKind.CHANNEL && maker(object) == NONE;
    }
  }

  public int count() {
    return kinds.length;
  }

  public ObjectKind kind(int object) {
    return KINDS[kinds[object]];
  }

  /**
   * The field or variable that holds the object, or else the place that made it, or else empty. It
   * is equal across the tests and packages of a project.
   */
  public String className(int object) {
    return classes.of(object).qualified();
  }

  /** The {@link #className} for people: "registry.mu", "made at main.go:12", or empty. */
  public String shortName(int object) {
    return classes.of(object).name();
  }

  /** A channel's capacity, or NONE if the trace does not tell. */
  public int capacity(int object) {
    return capacities.get(object) + NONE;
  }

  /** Whether there is an operation of this kind on the object. */
  public boolean has(int object, Kind kind) {
    return (lists.kindsSeen(object) & Codes.bitOf(kind)) != 0;
  }

  /** The number of sends and receives on the object outside selects, and of attempts to lock it. */
  public int attempts(int object) {
    return lists.attempts(object);
  }

  /** The MAKE or CONTEXT that created the object, or NONE. */
  public int maker(int object) {
    return makers.get(object) + NONE;
  }

  /** The Done channel of a context's parent; NIL for a root, or an object that is no context. */
  public int parentContext(int done) {
    return maker(done) == NONE ? Trace.NIL : trace.parentContext(maker(done));
  }

  /** The time to a context's own deadline; 0 if it has none, or if the object is no context. */
  public long deadlineNanos(int done) {
    return maker(done) == NONE ? 0 : trace.deadlineNanos(maker(done));
  }

  /**
   * An object and then, if it is a context's Done channel, those of the context's ancestors,
   * nearest first. The stream is lazy and is empty for NIL. It ends even if a damaged trace makes a
   * context its own ancestor.
   */
  public IntStream withAncestorContexts(int done) {
    return IntStream.iterate(done, context -> context != Trace.NIL, this::parentContext)
        .limit(count());
  }

  /** The CLOSE that closed a channel, or a CANCEL of a context; or NONE. */
  public int closer(int object) {
    return closers.get(object) + NONE;
  }

  /** Whether untraced code can use the object: it has a SHARE, or is a channel made there. */
  public boolean isShared(int object) {
    return shared[object];
  }

  /**
   * In number order: a channel's sends, a lock's four operations, a WaitGroup's adds, a Cond's
   * signals, releases, or a timer's sets and stops.
   */
  public Ops numbered(int object) {
    return lists.list(object, ObjectLists.NUMBERED);
  }

  /** A channel's numbered receives, in number order. */
  public Ops receives(int object) {
    return lists.list(object, ObjectLists.RECEIVES);
  }

  /**
   * The object's other operations, in row order: make, close, waits, and those pending or failed.
   */
  public Ops unnumbered(int object) {
    return lists.list(object, ObjectLists.UNNUMBERED);
  }

  /** The selects with a case on this channel that they did not take, each once, in row order. */
  public Ops offers(int object) {
    return lists.list(object, ObjectLists.OFFERS);
  }

  /**
   * The operations that have a case which sends on a channel, or receives from it, as several lists
   * that may overlap.
   */
  public Ops[] withCase(int object, boolean sends) {
    IntPredicate hasCase = op -> trace.caseOn(op, object, sends) != NONE;
    Ops inOrder = sends ? numbered(object) : receives(object);
    // Only a damaged trace numbers anything else on a channel.
    boolean isPure = kind(object) == ObjectKind.CHANNEL && !has(object, Kind.RELEASE);
    return new Ops[] {
      isPure ? inOrder : inOrder.filter(hasCase),
      unnumbered(object).filter(hasCase),
      offers(object).filter(hasCase)
    };
  }

  /** All four lists, in no useful order. A select may appear twice. */
  public Ops all(int object) {
    return lists.all(object);
  }

  /** The last operation of a list in number order whose number is at most this, or NONE. */
  public int upTo(Ops list, long number) {
    if (number > 0 && number <= list.size() && trace.number(list.get((int) number - 1)) == number) {
      return list.get((int) number - 1);
    }
    int count = BinarySearch.partitionPoint(list.size(), i -> trace.number(list.get(i)) <= number);
    return count == 0 ? NONE : list.get(count - 1);
  }

  /** {@link #upTo} on {@link #numbered}, or else on {@link #receives}. */
  public int upTo(int object, boolean receives, int number) {
    int which = receives ? ObjectLists.RECEIVES : ObjectLists.NUMBERED;
    int op = lists.placed(object, which, number);
    return op == NONE ? upTo(lists.list(object, which), number) : op;
  }

  /** Whether a list in number order lacks a number below its last. */
  public boolean hasGaps(Ops list) {
    return !list.isEmpty() && trace.number(list.get(list.size() - 1)) != list.size();
  }

  private void learn(int object, int op) {
    Kind kind = trace.kind(op);
    if (kind == Kind.MAKE || (kind == Kind.SHARE && capacity(object) == NONE)) {
      long capacity = Math.max(0, Math.min(trace.channelCapacity(op), Integer.MAX_VALUE));
      capacities.set(object, (int) capacity - NONE);
    }
    if (kind == Kind.MAKE || kind == Kind.CONTEXT) {
      makers.set(object, op - NONE);
    } else if (kind == Kind.SHARE) {
      shared[object] = true;
    } else if ((kind == Kind.CLOSE || kind == Kind.CANCEL) && trace.tookEffect(op)) {
      closers.set(object, op - NONE);
    }
  }
}
