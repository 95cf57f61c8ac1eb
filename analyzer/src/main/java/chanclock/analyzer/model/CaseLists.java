package chanclock.analyzer.model;

import chanclock.analyzer.storage.ColumnSpace;
import chanclock.analyzer.storage.PagedInts;
import com.carrotsearch.hppc.IntArrayList;

/**
 * The cases of selects. A case is 2 * object, plus 1 for a send. A list is named by the place of
 * its length in a pool, which its cases follow. The list at 0 is empty.
 */
final class CaseLists {
  private static final int RECENT = 1 << 8;

  private final PagedInts pool;

  /** By hash: a list that was added. A select in a loop offers the same cases each time. */
  private final int[] recent = new int[RECENT];

  CaseLists(ColumnSpace space, int rows) {
    pool = space.pages(rows);
    pool.append(0);
  }

  int size(int list) {
    return pool.get(list);
  }

  int get(int list, int index) {
    return pool.get(list + 1 + index);
  }

  /** Returns a list with these cases. */
  int add(IntArrayList cases) {
    int hash = 0;
    for (int i = 0; i < cases.size(); i++) {
      hash = 31 * hash + cases.get(i);
    }
    int slot = hash & (RECENT - 1);
    if (!matches(recent[slot], cases)) {
      recent[slot] = pool.size();
      pool.append(cases.size());
      for (int i = 0; i < cases.size(); i++) {
        pool.append(cases.get(i));
      }
    }
    return recent[slot];
  }

  private boolean matches(int list, IntArrayList cases) {
    boolean isSame = size(list) == cases.size();
    for (int i = 0; isSame && i < cases.size(); i++) {
      isSame = get(list, i) == cases.get(i);
    }
    return isSame;
  }
}
