package chanclock.analyzer.replay;

import java.util.ArrayDeque;
import java.util.Deque;

/** A map keyed by operation, for when few have an entry at a time. Empty pages are reused. */
final class PagedMap<T> {
  private static final int PAGE_BITS = 8;
  private static final int PAGE = 1 << PAGE_BITS;

  private final Object[][] pages;
  private final int[] counts;
  private final Deque<Object[]> spare = new ArrayDeque<>();

  PagedMap(int operations) {
    pages = new Object[(operations >> PAGE_BITS) + 1][];
    counts = new int[pages.length];
  }

  /** The operation's entry, or null. */
  @SuppressWarnings("unchecked") // Only put stores.
  T get(int op) {
    Object[] page = pages[op >> PAGE_BITS];
    return page == null ? null : (T) page[op & (PAGE - 1)];
  }

  void put(int op, T value) {
    int index = op >> PAGE_BITS;
    if (pages[index] == null) {
      pages[index] = spare.isEmpty() ? new Object[PAGE] : spare.removeLast();
    }
    counts[index] += pages[index][op & (PAGE - 1)] == null ? 1 : 0;
    pages[index][op & (PAGE - 1)] = value;
  }

  /** Removes the operation's entry and returns it, or null. */
  T remove(int op) {
    T removed = get(op);
    if (removed == null) {
      return null;
    }
    int index = op >> PAGE_BITS;
    pages[index][op & (PAGE - 1)] = null;
    if (--counts[index] == 0) {
      spare.addLast(pages[index]);
      pages[index] = null;
    }
    return removed;
  }
}
