package chanclock.analyzer.predict.choose;

import chanclock.analyzer.model.ObjectKind;
import chanclock.analyzer.model.Trace;
import chanclock.analyzer.predict.common.Limits;
import chanclock.analyzer.predict.common.TraceIndex;
import chanclock.analyzer.storage.PagedInts;
import chanclock.analyzer.util.BinarySearch;
import chanclock.analyzer.util.IntPair;
import chanclock.trace.proto.Kind;
import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.LongArrayList;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Pairs each lock acquisition with the operations that can block inside its critical section. It
 * also notes in the index which locks one goroutine locks and another unlocks.
 */
final class CriticalSections {
  // The pairs, in ascending order.
  private final PagedInts acquisitions;
  private final PagedInts inners;

  private final IntArrayList foreignUnlocks = new IntArrayList();

  CriticalSections(TraceIndex index) {
    Trace trace = index.trace();
    acquisitions = trace.space().pages(trace.size());
    inners = trace.space().pages(trace.size());
    LongArrayList found = new LongArrayList();
    IntArrayList held = new IntArrayList();
    boolean hasLocks =
        IntStream.range(1, index.objects().count())
            .anyMatch(object -> index.objects().kind(object) == ObjectKind.LOCK);
    int op = 0;
    while (hasLocks && op < trace.size()) {
      if (held.isEmpty()) {
        sortAndAppend(found);
        op = skipEmptySections(trace, op);
      }
      follow(index, held, op++, found);
    }
    sortAndAppend(found);
  }

  /** The number of pairs of an acquisition and an operation that can block inside its section. */
  int size() {
    return inners.size();
  }

  int acquisition(int pair) {
    return acquisitions.get(pair);
  }

  int inner(int pair) {
    return inners.get(pair);
  }

  /** The number of an acquisition's first pair, if it has any. */
  int indexOf(int acquisition) {
    return BinarySearch.partitionPoint(size(), i -> acquisition(i) < acquisition);
  }

  /** The unlocks by a goroutine that did not take the lock. */
  int[] foreignUnlocks() {
    return foreignUnlocks.toArray();
  }

  /**
   * Skips critical sections with no operation inside, which most are. It never skips the last row.
   */
  private static int skipEmptySections(Trace trace, int from) {
    int op = from;
    while (op + 2 < trace.size() && trace.isEmptySection(op)) {
      op += 2;
    }
    return op;
  }

  /** Once no lock is held, all later pairs have later acquisitions, so these can be sorted. */
  private void sortAndAppend(LongArrayList found) {
    if (found.size() > 1) {
      Arrays.sort(found.buffer, 0, found.size());
    }
    for (int i = 0; i < found.size(); i++) {
      acquisitions.append(IntPair.first(found.get(i)));
      inners.append(IntPair.second(found.get(i)));
    }
    found.elementsCount = 0;
  }

  private void follow(TraceIndex index, IntArrayList held, int op, LongArrayList found) {
    if (index.trace().kind(op) == Kind.START) {
      held.elementsCount = 0;
    } else if (!held.isEmpty() && index.canBlock(op)) {
      for (int i = Math.max(0, held.size() - Limits.INNERMOST_LOCKS); i < held.size(); i++) {
        found.add(IntPair.pack(held.get(i), op));
      }
    }
    if (index.acquires(op) && index.trace().tookEffect(op)) {
      held.add(op);
      if (held.size() > Limits.HELD_LOCKS) {
        held.removeAt(0);
      }
    } else if (index.releases(op) && index.trace().tookEffect(op)) {
      release(index, held, op);
    }
  }

  private void release(TraceIndex index, IntArrayList held, int unlock) {
    for (int i = held.size() - 1; i >= 0; i--) {
      if (index.trace().object(held.get(i)) == index.trace().object(unlock)) {
        held.removeAt(i);
        return;
      }
    }
    foreignUnlocks.add(unlock);
    index.handOver(index.trace().object(unlock));
  }
}
