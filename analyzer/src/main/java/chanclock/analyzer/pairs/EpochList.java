package chanclock.analyzer.pairs;

import chanclock.analyzer.storage.ColumnSpace;
import chanclock.analyzer.storage.PagedInts;
import chanclock.analyzer.util.BinarySearch;
import java.util.Arrays;

/** The epochs of one goroutine's events of one group, in ascending order. */
final class EpochList {
  /** So many rows are kept in an array. */
  private static final int ARRAY_ROWS = 1 << 12;

  /** The size to expect of a longer list, which chooses the size of its pages. */
  private static final int EXPECTED_ROWS = 1 << 17;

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

  // Null while the stride is constant. A long list goes on in pages, which are never copied.
  private int[] rows;
  private PagedInts laterRows;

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
      rows = new int[0];
      for (int i = 0; i < size; i++) {
        store(i, firstRow + i * stride);
      }
    }
    store(size, row);
  }

  private void store(int index, int row) {
    if (index >= ARRAY_ROWS) {
      laterRows = laterRows == null ? space.pages(EXPECTED_ROWS) : laterRows;
      laterRows.append(row);
      return;
    }
    if (index == rows.length) {
      rows = Arrays.copyOf(rows, Math.min(ARRAY_ROWS, Math.max(size + 1, 2 * index)));
    }
    rows[index] = row;
  }

  private int rowAt(int index) {
    return index < ARRAY_ROWS ? rows[index] : laterRows.get(index - ARRAY_ROWS);
  }

  /** Exponential search outwards from the last answer, and then binary search. */
  private int search(int time) {
    int low = hint;
    int high = hint;
    for (int step = 1; low > 0 && rowAt(low - 1) >= time; step *= 2) {
      high = low - 1;
      low = Math.max(0, low - step);
    }
    for (int step = 1; rowAt(high) < time; step *= 2) {
      low = high + 1;
      high = Math.min(size - 1, high + step);
    }
    int from = low;
    return from + BinarySearch.partitionPoint(high - from, i -> rowAt(from + i) < time);
  }
}
