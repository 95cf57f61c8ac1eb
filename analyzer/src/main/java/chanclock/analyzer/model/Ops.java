package chanclock.analyzer.model;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A read-only list of operations: a view of part of a larger array. */
public final class Ops {
  private final int[] rows;
  private final int from;
  private final int to;

  Ops(int[] rows, int from, int to) {
    this.rows = rows;
    this.from = from;
    this.to = to;
  }

  public int size() {
    return to - from;
  }

  public boolean isEmpty() {
    return to == from;
  }

  public int get(int index) {
    return rows[from + index];
  }

  /** Whether all are from one row to another. */
  public boolean liesWithin(int first, int last) {
    for (int i = from; i < to; i++) {
      if (rows[i] < first || rows[i] > last) {
        return false;
      }
    }
    return true;
  }

  /** Those in some lists of one trace that pass a test, each once, in row order. */
  public static int[] inRowOrder(IntPredicate test, Ops... lists) {
    int total = 0;
    for (Ops list : lists) {
      total += list.size();
    }
    // Marking rows beats sorting them once there is one for each word of the marks.
    if (total < lists[0].rows.length / Long.SIZE) {
      return Stream.of(lists).flatMapToInt(Ops::stream).filter(test).sorted().distinct().toArray();
    }
    BitSet marks = new BitSet();
    for (Ops list : lists) {
      list.mark(test, marks);
    }
    int[] ordered = new int[marks.cardinality()];
    for (int i = 0, op = -1; i < ordered.length; i++) {
      op = marks.nextSetBit(op + 1);
      ordered[i] = op;
    }
    return ordered;
  }

  private void mark(IntPredicate test, BitSet marks) {
    for (int i = from; i < to; i++) {
      if (test.test(rows[i])) {
        marks.set(rows[i]);
      }
    }
  }

  public IntStream stream() {
    return Arrays.stream(rows, from, to);
  }
}
