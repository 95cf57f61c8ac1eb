package chanclock.analyzer.storage;

import com.carrotsearch.hppc.IntArrayList;
import java.util.Arrays;

/** A column that grows as it is written, and takes no memory for pages that were never written. */
public final class PagedInts {
  private static final int MIN_PAGE_BITS = 6;
  private static final int MAX_PAGE_BITS = 16;

  private final ColumnSpace space;
  private final int pageBits;
  private final int mask;
  private IntColumn[] pages = new IntColumn[1];
  private int size;

  /** The expected size only chooses the size of a page, so that a small trace stays cheap. */
  PagedInts(ColumnSpace space, int expected) {
    this.space = space;
    int bits = Integer.SIZE - Integer.numberOfLeadingZeros(expected >> 4);
    pageBits = Math.max(MIN_PAGE_BITS, Math.min(MAX_PAGE_BITS, bits));
    mask = (1 << pageBits) - 1;
  }

  /** One more than the highest index that has been set. */
  public int size() {
    return size;
  }

  public int get(int index) {
    IntColumn page = index < size ? pages[index >> pageBits] : null;
    return page == null ? 0 : page.get(index & mask);
  }

  public void set(int index, int value) {
    int number = index >> pageBits;
    if (number >= pages.length || pages[number] == null) {
      addPage(number);
    }
    pages[number].set(index & mask, value);
    size = Math.max(size, index + 1);
  }

  public void append(int value) {
    if (size == Integer.MAX_VALUE) {
      throw new OutOfMemoryError("a column has more elements than an int can count");
    }
    set(size, value);
  }

  /** Appends a list's length and then its elements, and returns the index of the length. */
  public int appendList(IntArrayList list) {
    int start = size;
    append(list.size());
    for (int i = 0; i < list.size(); i++) {
      append(list.get(i));
    }
    return start;
  }

  private void addPage(int number) {
    if (number >= pages.length) {
      pages = Arrays.copyOf(pages, Math.max(number + 1, 2 * pages.length));
    }
    pages[number] = space.ints(1 << pageBits);
  }
}
