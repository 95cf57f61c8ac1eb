package chanclock.analyzer.predict;

import chanclock.analyzer.model.ObjectKind;
import chanclock.analyzer.model.Trace;
import chanclock.trace.proto.Kind;
import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.LongArrayList;
import java.util.Arrays;
import java.util.stream.IntStream;

/** What the goroutines did while they held locks. Tells the recording of locks handed over. */
final class Sections {
  /** A goroutine that locks what others unlock seems to hold ever more. */
  private static final int MOST_HELD = 64;

  /** An operation is paired with only so many of the locks around it. */
  private static final int INNERMOST = 8;

  /** An acquisition in the high half, and an operation that can block inside it; sorted. */
  private final long[] nestings;

  private final IntArrayList foreignUnlocks = new IntArrayList();

  Sections(Recording run) {
    Trace trace = run.trace;
    LongArrayList found = new LongArrayList();
    IntArrayList held = new IntArrayList();
    boolean hasLocks =
        IntStream.range(1, run.objects.count())
            .anyMatch(object -> run.objects.kind(object) == ObjectKind.LOCK);
    int op = 0;
    while (hasLocks && op < trace.size()) {
      op = held.isEmpty() ? skipEmptySections(trace, op) : op;
      follow(run, held, op++, found);
    }
    nestings = found.toArray();
    Arrays.sort(nestings);
  }

  /** The number of pairs of an acquisition and an operation that can block inside its section. */
  int size() {
    return nestings.length;
  }

  int acquisition(int index) {
    return (int) (nestings[index] >> Integer.SIZE);
  }

  int inner(int index) {
    return (int) nestings[index];
  }

  /** The first pair of an acquisition, if it has any. */
  int indexOf(int acquisition) {
    return Bisection.leading(size(), i -> acquisition(i) < acquisition);
  }

  /** The unlocks by a goroutine that did not take the lock. */
  int[] foreignUnlocks() {
    return foreignUnlocks.toArray();
  }

  /** Most sections have no operation inside. It stops short of the last row. */
  private static int skipEmptySections(Trace trace, int from) {
    int op = from;
    while (op + 2 < trace.size()
        && trace.kind(op) == Kind.LOCK
        && trace.kind(op + 1) == Kind.UNLOCK
        && trace.object(op) == trace.object(op + 1)
        && trace.tookEffect(op)
        && trace.tookEffect(op + 1)) {
      op += 2;
    }
    return op;
  }

  private void follow(Recording run, IntArrayList held, int op, LongArrayList found) {
    if (run.trace.kind(op) == Kind.START) {
      held.elementsCount = 0;
    } else if (!held.isEmpty() && run.canBlock(op)) {
      for (int i = Math.max(0, held.size() - INNERMOST); i < held.size(); i++) {
        found.add(((long) held.get(i) << Integer.SIZE) | op);
      }
    }
    if (run.acquires(op) && run.trace.tookEffect(op)) {
      held.add(op);
      if (held.size() > MOST_HELD) {
        held.removeAt(0);
      }
    } else if (run.releases(op) && run.trace.tookEffect(op)) {
      release(run, held, op);
    }
  }

  private void release(Recording run, IntArrayList held, int unlock) {
    for (int i = held.size() - 1; i >= 0; i--) {
      if (run.trace.object(held.get(i)) == run.trace.object(unlock)) {
        held.removeAt(i);
        return;
      }
    }
    foreignUnlocks.add(unlock);
    run.handOver(run.trace.object(unlock));
  }
}
