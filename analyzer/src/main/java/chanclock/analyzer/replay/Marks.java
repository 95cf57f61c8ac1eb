package chanclock.analyzer.replay;

import com.carrotsearch.hppc.IntIntHashMap;

/** What a replay keeps for every operation, in one byte. */
final class Marks {
  private static final int RELEASED = 0x80;
  private static final int AWAITED = 0x40;
  private static final int INVOLVED = 0x20;
  private static final int IRREGULAR = 0x10;

  /** The bits that count readers. Those beyond are in {@link #moreReaders}. */
  private static final int READERS = 0x0f;

  private final byte[] marks;
  private final IntIntHashMap moreReaders = new IntIntHashMap();

  Marks(int operations) {
    marks = new byte[operations];
  }

  /** Whether some operation has yet to take in its clock. */
  boolean hasReaders(int op) {
    return (marks[op] & READERS) > 0;
  }

  boolean hasSeveralReaders(int op) {
    return (marks[op] & READERS) > 1;
  }

  void addReader(int op) {
    if ((marks[op] & READERS) == READERS) {
      moreReaders.addTo(op, 1);
    } else {
      marks[op]++;
    }
  }

  void dropReader(int op) {
    if ((marks[op] & READERS) == READERS && moreReaders.get(op) > 0) {
      moreReaders.addTo(op, -1);
    } else {
      marks[op]--;
    }
  }

  /** Notes that it may be unfinished, follow more than its source, or have its past in doubt. */
  void markIrregular(int op) {
    marks[op] = (byte) (marks[op] | IRREGULAR);
  }

  boolean isIrregular(int op) {
    return (marks[op] & IRREGULAR) != 0;
  }

  /** Notes that it is not a Lock or Unlock that only ticks. */
  void involve(int op) {
    marks[op] = (byte) (marks[op] | INVOLVED);
  }

  /** Whether it only ticks, and no other operation cares. */
  boolean isSolitary(int op) {
    return marks[op] == 0;
  }

  /** Releases the solitary operations from this one on, and returns the row after them. */
  int releaseSolitary(int from) {
    int op = from;
    while (marks[op] == 0) {
      marks[op++] = (byte) RELEASED;
    }
    return op;
  }

  void await(int op) {
    marks[op] = (byte) (marks[op] | AWAITED);
  }

  /** Whether there is no more waiting for it. */
  boolean isReleased(int op) {
    return (marks[op] & RELEASED) != 0;
  }

  /** Returns whether a goroutine was waiting for it. */
  boolean release(int op) {
    int before = marks[op];
    marks[op] = (byte) ((before & ~AWAITED) | RELEASED);
    return (before & AWAITED) != 0;
  }
}
