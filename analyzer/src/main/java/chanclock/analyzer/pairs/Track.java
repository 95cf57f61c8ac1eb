package chanclock.analyzer.pairs;

import java.util.Arrays;

/** The epochs of one goroutine's events of one use, in ascending order. */
final class Track {
  final int goroutine;
  final int use;
  private int size;
  private int firstRow;
  private int lastRow;

  /** A loop makes events at even steps, and as long as it does they need no list. */
  private int stride = 1;

  private int[] rows;

  // The last search. The next one tends to be for the same time, or a nearby one.
  private int searched;
  private int hint;

  Track(int goroutine, int use) {
    this.goroutine = goroutine;
    this.use = use;
  }

  void add(int row) {
    if (size == 0) {
      firstRow = row;
    } else if (size == 1 && row > firstRow) {
      stride = row - firstRow;
    } else if (rows != null || row != lastRow + stride) {
      list(row);
    }
    size++;
    lastRow = row;
  }

  int size() {
    return size;
  }

  boolean endsBelow(int time) {
    return lastRow < time;
  }

  /** How many of its events precede a clock with this entry for its goroutine. */
  int countBelow(int time) {
    if (endsBelow(time)) {
      return size;
    }
    if (rows == null) {
      return Math.max(0, time - firstRow + stride - 1) / stride;
    }
    if (time != searched) {
      searched = time;
      hint = search(time);
    }
    return hint;
  }

  private void list(int row) {
    if (rows == null) {
      rows = new int[size + 1];
      Arrays.setAll(rows, i -> firstRow + i * stride);
    } else if (size == rows.length) {
      rows = Arrays.copyOf(rows, size + size / 2);
    }
    rows[size] = row;
  }

  /** Gallops outwards from the last answer, and then bisects. */
  private int search(int time) {
    int low = hint;
    int high = hint;
    for (int step = 1; low > 0 && rows[low - 1] >= time; step *= 2) {
      high = low - 1;
      low = Math.max(0, low - step);
    }
    for (int step = 1; rows[high] < time; step *= 2) {
      low = high + 1;
      high = Math.min(size - 1, high + step);
    }
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (rows[middle] < time) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }
}
