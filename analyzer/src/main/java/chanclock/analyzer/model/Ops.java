package chanclock.analyzer.model;

import java.util.Arrays;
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

  public IntStream stream() {
    return Arrays.stream(rows, from, to);
  }
}
