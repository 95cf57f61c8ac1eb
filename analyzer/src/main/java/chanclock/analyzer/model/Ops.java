package chanclock.analyzer.model;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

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

  /** Those that pass a test, each once, in row order. */
  public int[] inRowOrder(IntPredicate test) {
    // Marking rows beats sorting them once there is one for each word of the marks.
    if (size() < rows.length / Long.SIZE) {
      return stream().filter(test).sorted().distinct().toArray();
    }
    BitSet marks = new BitSet();
    for (int i = from; i < to; i++) {
      if (test.test(rows[i])) {
        marks.set(rows[i]);
      }
    }
    int[] ordered = new int[marks.cardinality()];
    for (int i = 0, op = -1; i < ordered.length; i++) {
      op = marks.nextSetBit(op + 1);
      ordered[i] = op;
    }
    return ordered;
  }

  public IntStream stream() {
    return Arrays.stream(rows, from, to);
  }
}
