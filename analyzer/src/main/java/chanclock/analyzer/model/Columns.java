package chanclock.analyzer.model;

import chanclock.trace.proto.Event.Outcome;
import chanclock.trace.proto.Kind;
import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.IntIntHashMap;
import com.carrotsearch.hppc.IntLongHashMap;
import com.carrotsearch.hppc.IntObjectHashMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The storage behind {@link Trace}: 28 bytes a row, and maps for what few rows have. */
final class Columns {
  // The low bits of a row's flags hold its outcome.
  static final int OUTCOME = 7;
  static final int UNFINISHED = 1 << 3;
  static final int SERVED = 1 << 4;
  static final int HAS_DEFAULT = 1 << 5;
  static final int HAS_AFTER = 1 << 6;
  static final int LOST_REFERENCE = 1 << 7;

  /** In {@link #value}: the value is in {@link #wideValues}. */
  private static final int WIDE = Integer.MIN_VALUE;

  private static final Kind[] KINDS = Kind.values();
  private static final Outcome[] OUTCOMES = Outcome.values();

  final int[] tids;
  final int[] firstRows;
  final byte[] flags;
  final char[] chosen;
  final int[] goroutine;
  final int[] site;
  final int[] object;
  final int[] number;
  final int[] peer;
  final IntIntHashMap others = new IntIntHashMap();
  final IntObjectHashMap<int[]> after = new IntObjectHashMap<>();
  final IntObjectHashMap<String> texts = new IntObjectHashMap<>();

  /** A select's value is an index into this. A case is 2 * object, plus 1 for a send. */
  final List<int[]> caseLists = new ArrayList<>();

  /** The rows whose outcome is PANICKED, in file order. */
  final IntArrayList panics = new IntArrayList();

  int objectCount = 1;

  private final byte[] kind;
  private final int[] kindCounts = new int[KINDS.length];
  private final int[] value;
  private final IntLongHashMap wideValues = new IntLongHashMap();

  Columns(int[] tids, int[] firstRows) {
    this.tids = tids;
    this.firstRows = firstRows;
    int rows = firstRows[tids.length];
    kind = new byte[rows];
    flags = new byte[rows];
    chosen = new char[rows];
    goroutine = new int[rows];
    site = new int[rows];
    object = new int[rows];
    number = new int[rows];
    value = new int[rows];
    peer = new int[rows];
    Arrays.fill(peer, Trace.NONE);
    for (int g = 0; g < tids.length; g++) {
      Arrays.fill(goroutine, firstRows[g], firstRows[g + 1], g);
    }
  }

  int size() {
    return kind.length;
  }

  Kind kind(int row) {
    return KINDS[kind[row]];
  }

  void setKind(int row, int number) {
    kind[row] = (byte) number;
    kindCounts[number]++;
  }

  int count(Kind wanted) {
    return kindCounts[wanted.getNumber()];
  }

  int[] ofKind(Kind wanted) {
    int[] rows = new int[count(wanted)];
    int number = wanted.getNumber();
    for (int row = 0, found = 0; found < rows.length; row++) {
      if (kind[row] == number) {
        rows[found++] = row;
      }
    }
    return rows;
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
    return value[row] == WIDE ? wideValues.get(row) : value[row];
  }

  void setValue(int row, long newValue) {
    value[row] = newValue == (int) newValue ? (int) newValue : WIDE;
    if (value[row] == WIDE) {
      wideValues.put(row, newValue);
    }
  }

  int[] cases(int row) {
    return caseLists.get(value[row]);
  }

  int goroutineWithId(long tid) {
    if (tid > 0 && tid <= tids.length && tids[(int) tid - 1] == tid) {
      return (int) tid - 1;
    }
    return tid == (int) tid
        ? Math.max(Trace.NONE, Arrays.binarySearch(tids, (int) tid))
        : Trace.NONE;
  }
}
