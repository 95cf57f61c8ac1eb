package chanclock.analyzer.blocking;

import static chanclock.analyzer.model.Trace.NONE;

import chanclock.analyzer.model.Ops;
import chanclock.analyzer.model.Trace;
import chanclock.trace.proto.Kind;
import com.carrotsearch.hppc.IntIntHashMap;
import java.util.Arrays;

/** Who holds a lock at the end of the trace. */
final class LockState {
  private final Trace trace;
  private final IntIntHashMap readHolds = new IntIntHashMap();
  private final IntIntHashMap readLocks = new IntIntHashMap();
  private final int[] holds;
  private final int[] waitingWriters;
  private int writer = NONE;
  private int readers;
  private boolean handedOver;
  private boolean exact = true;

  LockState(Trace trace, int lock) {
    this.trace = trace;
    Ops ops = trace.objects().numbered(lock);
    ops.stream().forEach(this::apply);
    exact &= !trace.objects().hasGaps(ops);
    holds = writer != NONE ? new int[] {writer} : readLocks.values().toArray();
    Arrays.sort(holds);
    waitingWriters =
        trace.objects().unnumbered(lock).stream()
            .filter(op -> trace.kind(op) == Kind.LOCK && trace.isPending(op))
            .toArray();
  }

  /** For each goroutine that holds it, the operation that took it. */
  int[] holds() {
    return holds;
  }

  /** The Lock calls that keep a new reader out although only readers hold the lock. */
  int[] writersAhead() {
    return writer == NONE ? waitingWriters : new int[0];
  }

  /** Whether a blocked Lock or RLock could get in, as far as the trace can tell. */
  boolean admits(boolean reader) {
    return !exact || (writer == NONE && (readers == 0 || (reader && waitingWriters.length == 0)));
  }

  /** Whether one goroutine has been seen to release another's hold. */
  boolean isHandedOver() {
    return handedOver;
  }

  private void apply(int op) {
    int g = trace.goroutine(op);
    switch (trace.kind(op)) {
      case LOCK -> {
        exact &= writer == NONE && readers == 0;
        writer = op;
      }
      case UNLOCK -> {
        exact &= writer != NONE;
        handedOver |= writer != NONE && trace.goroutine(writer) != g;
        writer = NONE;
      }
      case READ_LOCK -> {
        exact &= writer == NONE;
        readers++;
        if (readHolds.addTo(g, 1) == 1) {
          readLocks.put(g, op);
        }
      }
      case READ_UNLOCK -> releaseRead(g);
      default -> exact = false;
    }
  }

  private void releaseRead(int g) {
    exact &= --readers >= 0;
    if (!readHolds.containsKey(g)) {
      handedOver = true;
    } else if (readHolds.addTo(g, -1) == 0) {
      readHolds.remove(g);
      readLocks.remove(g);
    }
  }
}
