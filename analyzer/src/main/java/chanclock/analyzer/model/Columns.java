package chanclock.analyzer.model;

import chanclock.analyzer.storage.ColumnSpace;
import chanclock.analyzer.storage.IntColumn;
import chanclock.analyzer.storage.PagedInts;
import chanclock.trace.proto.Event.Outcome;
import chanclock.trace.proto.Kind;
import com.carrotsearch.hppc.IntArrayList;
import java.util.Arrays;

/** The storage behind {@link Trace}. A row takes 14 to 22 bytes, of which the heap must hold 3. */
final class Columns {
  // The low bits of a row's flags hold its outcome.
  static final int OUTCOME = 7;
  static final int UNFINISHED = 1 << 3;
  static final int SERVED = 1 << 4;
  static final int HAS_DEFAULT = 1 << 5;
  static final int HAS_AFTER = 1 << 6;
  static final int LOST_REFERENCE = 1 << 7;

  /** The flags that say whether and how an operation ended. */
  static final int STATE = OUTCOME | UNFINISHED | SERVED;

  private static final Outcome[] OUTCOMES = Outcome.values();

  /** The goroutine is stored only for every 2^STRETCH_BITS-th row. */
  private static final int STRETCH_BITS = 3;

  /** The kinds of operation are noted for every 2^CHUNK_BITS rows, so that a search can skip. */
  private static final int CHUNK_BITS = 10;

  final ColumnSpace space;
  final int[] tids;
  final int[] firstRows;
  final byte[] code;
  final byte[] flags;
  final SiteColumn sites;
  final IntColumn object;
  final IntColumn number;

  /** Stores the peer minus NONE, so that stretches without peers take no memory. */
  final PagedInts peer;

  final ValueColumn values;

  final CaseLists caseLists;

  /** By object: the site of its Naming. */
  final PagedInts namingSites;

  /** The rows whose outcome is PANICKED, in file order. */
  final IntArrayList panics = new IntArrayList();

  int objectCount = 1;

  /** The rows that have a PRE and no POST, in no useful order. */
  final IntArrayList unfinished = new IntArrayList();

  /** The rows of TryLocks and TryRLocks, in file order. */
  final IntArrayList tries = new IntArrayList();

  private final int[] kindCounts = new int[Codes.COUNT];
  private final long[] kindsInChunk;
  private final int[] goroutines;

  Columns(ColumnSpace space, int[] tids, int[] firstRows) {
    this.space = space;
    this.tids = tids;
    this.firstRows = firstRows;
    int rows = firstRows[tids.length];
    code = new byte[rows];
    flags = new byte[rows];
    object = space.ints(rows);
    number = space.ints(rows);
    peer = space.pages(rows);
    sites = new SiteColumn(space, rows);
    values = new ValueColumn(space, rows);
    caseLists = new CaseLists(space, rows);
    namingSites = space.pages(rows);
    kindsInChunk = new long[(rows >> CHUNK_BITS) + 1];
    goroutines = new int[stretchFrom(rows)];
    for (int g = 0; g < tids.length; g++) {
      Arrays.fill(goroutines, stretchFrom(firstRows[g]), stretchFrom(firstRows[g + 1]), g);
    }
  }

  static boolean isPending(int flags) {
    return (flags & (UNFINISHED | SERVED)) == UNFINISHED;
  }

  static boolean tookEffect(int flags) {
    return !isPending(flags) && (flags & OUTCOME) < Outcome.FAILED_VALUE;
  }

  int size() {
    return code.length;
  }

  int goroutine(int row) {
    int g = goroutines[row >> STRETCH_BITS];
    while (firstRows[g + 1] <= row) {
      g++;
    }
    return g;
  }

  Kind kind(int row) {
    return Codes.kind(code[row]);
  }

  void setKind(int row, int number) {
    code[row] = (byte) number;
    kindCounts[number]++;
    kindsInChunk[row >> CHUNK_BITS] |= 1L << number;
  }

  int count(Kind wanted) {
    return kindCounts[wanted.getNumber()];
  }

  /** The first row from this one on whose kind's number is among the bits, or else the size. */
  int next(long kinds, int from) {
    int row = from;
    while (row < code.length && (Codes.kindBit(code[row]) & kinds) == 0) {
      boolean isInChunk = (kindsInChunk[row >> CHUNK_BITS] & kinds) != 0;
      row = isInChunk ? row + 1 : ((row >> CHUNK_BITS) + 1) << CHUNK_BITS;
    }
    return Math.min(row, code.length);
  }

  int[] ofKind(Kind wanted) {
    int[] rows = new int[count(wanted)];
    for (int found = 0, from = 0; found < rows.length; from = rows[found++] + 1) {
      rows[found] = next(Codes.bitOf(wanted), from);
    }
    return rows;
  }

  /** Notes the case that a select took. */
  void choose(int row, int index) {
    int taken = caseLists.get(caseList(row), index);
    sites.choose(row, index);
    object.set(row, taken >> 1);
    code[row] = Codes.ofSelectThatTook((taken & 1) == 1);
  }

  void setPeer(int row, int other) {
    peer.set(row, other - Trace.NONE);
  }

  Outcome outcome(int row) {
    return OUTCOMES[flags[row] & OUTCOME];
  }

  boolean has(int row, int flag) {
    return (flags[row] & flag) != 0;
  }

  void mark(int row, int flag) {
    flags[row] = (byte) (flags[row] | flag);
  }

  long value(int row) {
    return values.value(row);
  }

  /** A value is 0 until it is set, and is not set to 0. */
  void setValue(int row, long newValue) {
    if ((kind(row) == Kind.LOCK || kind(row) == Kind.READ_LOCK) && value(row) == 0) {
      tries.add(row);
    }
    values.setValue(row, newValue);
  }

  int caseList(int select) {
    int shared = sites.caseList(select);
    return shared != 0 ? shared : (int) values.value(select);
  }

  /** The list of a select in a loop is stored with its site, and any other as the row's value. */
  void setCases(int select, IntArrayList cases) {
    int known = caseLists.find(cases);
    if (known == Trace.NONE || !sites.setCaseList(select, known)) {
      values.setValue(select, known == Trace.NONE ? caseLists.add(cases) : known);
    }
  }

  int goroutineWithId(long tid) {
    if (tid > 0 && tid <= tids.length && tids[(int) tid - 1] == tid) {
      return (int) tid - 1;
    }
    return tid == (int) tid
        ? Math.max(Trace.NONE, Arrays.binarySearch(tids, (int) tid))
        : Trace.NONE;
  }

  private static int stretchFrom(int row) {
    return (row + (1 << STRETCH_BITS) - 1) >> STRETCH_BITS;
  }
}
