package chanclock.analyzer.pairs;

import chanclock.analyzer.storage.ColumnSpace;
import chanclock.analyzer.storage.IntColumn;
import chanclock.analyzer.util.BinarySearch;

/** The epochs of one goroutine's events of one group, in ascending order. */
final class EpochList {
  final int goroutine;
  final int group;
  private final ColumnSpace space;
  private int size;
  private int firstRow;
  private int lastRow;

  /** The distance between events. While it is constant, as in a loop, no rows are stored. */
  private int stride = 1;

  // Multiplying and shifting by these divides by the stride, several times as fast.
  private long inverse = 1;
  private int inverseShift;

  private IntColumn rows;

  // The last search. The next one tends to be for the same time, or a nearby one.
  private int searched;
  private int hint;

  EpochList(int goroutine, int group, ColumnSpace space) {
    this.space = space;
    this.goroutine = goroutine;
    this.group = group;
  }

  void add(int row) {
    if (size == 0) {
      firstRow = row;
    } else if (size == 1 && row > firstRow) {
      stride = row - firstRow;
      inverseShift = Long.SIZE - 1 - Integer.numberOfLeadingZeros(stride - 1);
      inverse = Long.divideUnsigned(1L << inverseShift, stride) + 1;
    } else if (rows != null || row != lastRow + stride) {
      list(row);
    }
    size++;
    lastRow = row;
  }

  /** Adds this many events, each two rows after the last. */
  void addEveryOther(int count) {
    for (int left = count; left > 0; left--) {
      add(lastRow + 2);
    }
  }

  int size() {
    return size;
  }

  /** How many of these events precede a clock with this entry for its goroutine. */
  int countBelow(int time) {
    if (rows == null) {
      long reach = Math.max(0, time - firstRow + stride - 1);
      return Math.min(size, (int) ((reach * inverse) >>> inverseShift));
    }
    if (lastRow < time) {
      return size;
    }
    if (time != searched) {
      searched = time;
      hint = search(time);
    }
    return hint;
  }

  private void list(int row) {
    if (rows == null) {
      rows = space.ints(size + 1);
      for (int i = 0; i < size; i++) {
        rows.set(i, firstRow + i * stride);
      }
    } else if (size == rows.size()) {
      rows = space.copyOf(rows, 2 * size);
    }
    rows.set(size, row);
  }

  /** Exponential search outwards from the last answer, and then binary search. */
  private int search(int time) {
    int low = hint;
    int high = hint;
    for (int step = 1; low > 0 && rows.get(low - 1) >= time; step *= 2) {
      high = low - 1;
      low = Math.max(0, low - step);
    }
    for (int step = 1; rows.get(high) < time; step *= 2) {
      low = high + 1;
      high = Math.min(size - 1, high + step);
    }
    int from = low;
    return from + BinarySearch.partitionPoint(high - from, i -> rows.get(from + i) < time);
  }
}
