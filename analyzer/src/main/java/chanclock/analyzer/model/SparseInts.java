package chanclock.analyzer.model;

/** A column that takes no memory where it is all zeros. */
final class SparseInts {
  private static final int PAGE_BITS = 16;
  private static final int PAGE = 1 << PAGE_BITS;

  private final int size;
  private final int[][] pages;

  SparseInts(int size) {
    this.size = size;
    pages = new int[(size >> PAGE_BITS) + 1][];
  }

  int get(int row) {
    int[] page = pages[row >> PAGE_BITS];
    return page == null ? 0 : page[row & (PAGE - 1)];
  }

  void set(int row, int value) {
    int[] page = pages[row >> PAGE_BITS];
    if (page == null) {
      page = new int[Math.min(size, PAGE)];
      pages[row >> PAGE_BITS] = page;
    }
    page[row & (PAGE - 1)] = value;
  }
}
