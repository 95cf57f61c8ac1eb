package chanclock.analyzer.model;

import chanclock.analyzer.storage.IntColumn;
import com.carrotsearch.hppc.IntArrayList;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A read-only list of operations: a view of part of a larger array. */
public final class Ops {
  private final IntColumn rows;
  private final int from;
  private final int to;

  Ops(IntColumn rows, int from, int to) {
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
    return rows.get(from + index);
  }

  /** Whether all the operations lie between two rows, inclusive. */
  public boolean liesWithin(int first, int last) {
    for (int i = from; i < to; i++) {
      if (rows.get(i) < first || rows.get(i) > last) {
        return false;
      }
    }
    return true;
  }

  /** The operations that pass a test. */
  public Ops filter(IntPredicate test) {
    if (isEmpty()) {
      return this;
    }
    IntArrayList passed = new IntArrayList();
    for (int i = from; i < to; i++) {
      if (test.test(rows.get(i))) {
        passed.add(rows.get(i));
      }
    }
    return new Ops(IntColumn.wrap(passed.buffer), 0, passed.size());
  }

  /** The operations of some lists, each once, in row order. */
  public static int[] inRowOrder(Trace trace, Ops... lists) {
    int total = 0;
    for (Ops list : lists) {
      total += list.size();
    }
    if (total == 0) {
      return new int[0];
    }
    // A bit set is faster than a sort once there is an operation for each of its words.
    if (total < trace.size() / Long.SIZE) {
      return Stream.of(lists).flatMapToInt(Ops::stream).sorted().distinct().toArray();
    }
    long[] marks = new long[trace.size() / Long.SIZE + 1];
    for (Ops list : lists) {
      list.mark(marks);
    }
    return marked(marks, total);
  }

  private void mark(long[] marks) {
    for (int i = from; i < to; i++) {
      int row = rows.get(i);
      marks[row / Long.SIZE] |= 1L << row;
    }
  }

  private static int[] marked(long[] marks, int most) {
    int[] ordered = new int[most];
    int count = 0;
    for (int word = 0; word < marks.length; word++) {
      for (long bits = marks[word]; bits != 0; bits &= bits - 1) {
        ordered[count++] = word * Long.SIZE + Long.numberOfTrailingZeros(bits);
      }
    }
    return count == most ? ordered : Arrays.copyOf(ordered, count);
  }

  public IntStream stream() {
    return IntStream.range(from, to).map(rows::get);
  }
}
