package chanclock.analyzer.model;

import chanclock.analyzer.storage.ColumnSpace;
import chanclock.analyzer.storage.IntColumn;
import chanclock.analyzer.util.IntPair;
import com.carrotsearch.hppc.LongIntHashMap;
import java.util.Arrays;

/**
 * Each row's site, call stack and chosen case in one int, and for a select in a loop its cases too.
 * A program has few combinations of these, so a row holds either just a site, or the complement of
 * a combination's index.
 */
final class SiteColumn {
  /** A server may make channels for each request, and then has no end of case lists. */
  private static final int MAX_WITH_CASE_LIST = 1 << 12;

  private record Combination(int site, int stack, int caseList, int chosen) {}

  private final IntColumn rows;
  private Combination[] combinations = new Combination[16];
  private int count;

  // Each maps what a row held, and what is added to it, to what the row holds then.
  private final LongIntHashMap withStack = new LongIntHashMap();
  private final LongIntHashMap withCaseList = new LongIntHashMap();
  private final LongIntHashMap withChoice = new LongIntHashMap();

  SiteColumn(ColumnSpace space, int size) {
    rows = space.ints(size);
  }

  int site(int row) {
    int held = rows.get(row);
    return held >= 0 ? held : combinations[~held].site;
  }

  int stack(int row) {
    int held = rows.get(row);
    return held >= 0 ? 0 : combinations[~held].stack;
  }

  /** The list of {@link CaseLists} that is stored here, or 0. */
  int caseList(int row) {
    int held = rows.get(row);
    return held >= 0 ? 0 : combinations[~held].caseList;
  }

  int chosen(int row) {
    int held = rows.get(row);
    return held >= 0 ? 0 : combinations[~held].chosen;
  }

  void set(int row, int site, int stack) {
    long key = IntPair.pack(site, stack);
    if (stack == 0 && site >= 0) {
      rows.set(row, site);
    } else if (!setKnown(row, withStack, key)) {
      setNew(row, withStack, key, new Combination(site, stack, 0, 0));
    }
  }

  /** Returns false if there is no room for the list. */
  boolean setCaseList(int row, int list) {
    long key = IntPair.pack(rows.get(row), list);
    if (setKnown(row, withCaseList, key)) {
      return true;
    }
    if (withCaseList.size() == MAX_WITH_CASE_LIST) {
      return false;
    }
    setNew(row, withCaseList, key, new Combination(site(row), stack(row), list, chosen(row)));
    return true;
  }

  void choose(int row, int index) {
    long key = IntPair.pack(rows.get(row), index);
    if (index != chosen(row) && !setKnown(row, withChoice, key)) {
      setNew(row, withChoice, key, new Combination(site(row), stack(row), caseList(row), index));
    }
  }

  private boolean setKnown(int row, LongIntHashMap known, long key) {
    int held = known.get(key);
    if (held != 0) {
      rows.set(row, held);
    }
    return held != 0;
  }

  private void setNew(int row, LongIntHashMap known, long key, Combination combination) {
    if (count == combinations.length) {
      combinations = Arrays.copyOf(combinations, 2 * count);
    }
    combinations[count] = combination;
    known.put(key, ~count);
    rows.set(row, ~count++);
  }
}
