package chanclock.analyzer.model;

import chanclock.analyzer.storage.ColumnSpace;
import chanclock.analyzer.storage.IntColumn;
import chanclock.analyzer.util.IntPair;
import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.LongIntHashMap;

/**
 * Each row's site, call stack and chosen case, in one int. A program has few combinations of the
 * three, so a row holds either just a site, or the complement of a combination's index.
 */
final class SiteColumn {
  private final IntColumn rows;

  // By combination.
  private final IntArrayList sites = new IntArrayList();
  private final IntArrayList stacks = new IntArrayList();
  private final IntArrayList choices = new IntArrayList();

  private final LongIntHashMap bySiteAndStack = new LongIntHashMap();

  /** By what a row held before its select chose, and the chosen case. */
  private final LongIntHashMap byChoice = new LongIntHashMap();

  SiteColumn(ColumnSpace space, int size) {
    rows = space.ints(size);
  }

  int site(int row) {
    int held = rows.get(row);
    return held >= 0 ? held : sites.buffer[~held];
  }

  int stack(int row) {
    int held = rows.get(row);
    return held >= 0 ? 0 : stacks.buffer[~held];
  }

  int chosen(int row) {
    int held = rows.get(row);
    return held >= 0 ? 0 : choices.buffer[~held];
  }

  void set(int row, int site, int stack) {
    boolean isBare = stack == 0 && site >= 0;
    rows.set(
        row, isBare ? site : intern(bySiteAndStack, IntPair.pack(site, stack), site, stack, 0));
  }

  void choose(int row, int index) {
    if (index != chosen(row)) {
      long key = IntPair.pack(rows.get(row), index);
      rows.set(row, intern(byChoice, key, site(row), stack(row), index));
    }
  }

  private int intern(LongIntHashMap known, long key, int site, int stack, int chosen) {
    int held = known.get(key);
    if (held == 0) {
      held = ~sites.size();
      known.put(key, held);
      sites.add(site);
      stacks.add(stack);
      choices.add(chosen);
    }
    return held;
  }
}
