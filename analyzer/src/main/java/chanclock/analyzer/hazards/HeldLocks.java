package chanclock.analyzer.hazards;

import chanclock.analyzer.model.GoroutineTable;
import chanclock.analyzer.model.Trace;
import chanclock.analyzer.util.IntPair;
import chanclock.trace.proto.Kind;
import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.LongHashSet;
import java.util.BitSet;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Walks each goroutine's operations with its lockset: the locks that it holds, and the Onces that
 * it runs.
 */
final class HeldLocks {
  /** A goroutine that holds more, as one that locks every shard does, forgets the further ones. */
  private static final int MOST_HELD = 64;

  /** What a walk shows. */
  interface Visitor {
    /**
     * Called before an operation takes effect.
     *
     * @param held the operations that took what is held, the oldest first; it changes afterwards
     */
    void visit(int op, IntArrayList held);
  }

  private final Trace trace;
  private final GoroutineTable goroutines;

  /** The locks that one goroutine has released for another. Who holds those means little. */
  private final BitSet handedOver = new BitSet();

  private final IntArrayList leftHeld = new IntArrayList();

  /** The goroutines that take a lock while they hold something. */
  private final BitSet nesting = new BitSet();

  HeldLocks(Trace trace) {
    this.trace = trace;
    goroutines = trace.goroutines();
    IntArrayList held = new IntArrayList();
    boolean hasLocks = trace.count(Kind.LOCK) + trace.count(Kind.READ_LOCK) > 0;
    Visitor notesNesting = (op, unused) -> nesting.set(trace.goroutine(op));
    for (int g = 0; hasLocks && g < goroutines.count(); g++) {
      held.elementsCount = 0;
      walk(goroutines.first(g), goroutines.last(g) + 1, held, notesNesting);
      leftHeld.add(held.buffer, 0, held.size());
    }
  }

  boolean isRead(int op) {
    return trace.kind(op) == Kind.READ_LOCK;
  }

  boolean acquires(int op) {
    return trace.kind(op) == Kind.LOCK || trace.kind(op) == Kind.READ_LOCK;
  }

  /** The operations that took a lock which nobody released. */
  int[] neverReleased() {
    return IntStream.of(leftHeld.toArray())
        .filter(op -> acquires(op) && !handedOver.get(trace.object(op)))
        .toArray();
  }

  /** Visits each attempt to take a lock while something is held. */
  void forEachNested(Visitor visitor) {
    IntArrayList held = new IntArrayList();
    for (int g = nesting.nextSetBit(0); g >= 0; g = nesting.nextSetBit(g + 1)) {
      held.elementsCount = 0;
      walk(goroutines.first(g), goroutines.last(g) + 1, held, visitor);
    }
  }

  /** Visits the first operation of each site and call stack that is of these kinds, and passes. */
  void forFirstOfEachStack(Set<Kind> kinds, IntPredicate passes, Visitor visitor) {
    LongHashSet seen = new LongHashSet();
    IntArrayList firsts = new IntArrayList();
    trace.forEach(
        kinds,
        op -> {
          if (passes.test(op) && seen.add(IntPair.pack(trace.site(op), trace.stackId(op)))) {
            firsts.add(op);
          }
        });
    IntArrayList held = new IntArrayList();
    int walked = 0;
    for (int op : firsts.toArray()) {
      int start = goroutines.first(trace.goroutine(op));
      if (walked <= start) {
        held.elementsCount = 0;
      }
      walk(Math.max(walked, start), op, held, (nested, unused) -> {});
      walked = op;
      visitor.visit(op, held);
    }
  }

  /** Applies one goroutine's rows from {@code from} to below {@code to}. */
  private void walk(int from, int to, IntArrayList held, Visitor ofNested) {
    int op = from;
    while (op < to) {
      if (!held.isEmpty() && acquires(op)) {
        ofNested.visit(op, held);
      }
      if (held.isEmpty() && op + 1 < to && trace.isEmptySection(op)) {
        op += 2;
      } else {
        apply(op++, held);
      }
    }
  }

  private void apply(int op, IntArrayList held) {
    switch (trace.kind(op)) {
      case LOCK, READ_LOCK -> {
        if (trace.tookEffect(op) && !handedOver.get(trace.object(op)) && held.size() < MOST_HELD) {
          held.add(op);
        }
      }
      case ONCE -> {
        if (trace.runsOnceFunction(op)) {
          held.add(op);
        }
      }
      case UNLOCK, READ_UNLOCK, ONCE_DONE -> release(trace.object(op), held);
      default -> {}
    }
  }

  private void release(int object, IntArrayList held) {
    for (int i = held.size() - 1; i >= 0; i--) {
      if (trace.object(held.get(i)) == object) {
        held.removeAt(i);
        return;
      }
    }
    handedOver.set(object);
  }
}
