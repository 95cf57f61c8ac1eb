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

  /** A recent list with these cases, or NONE. */
  int find(IntArrayList cases) {
    int list = recent[slotOf(cases)];
    return matches(list, cases) ? list : Trace.NONE;
  }

  int add(IntArrayList cases) {
    int list = pool.appendList(cases);
    recent[slotOf(cases)] = list;
    return list;
  }

  private static int slotOf(IntArrayList cases) {
    int hash = 0;
    for (int i = 0; i < cases.size(); i++) {
      hash = 31 * hash + cases.get(i);
    }
    return hash & (RECENT - 1);
  }

  private boolean matches(int list, IntArrayList cases) {
    boolean isSame = size(list) == cases.size();
    for (int i = 0; isSame && i < cases.size(); i++) {
      isSame = get(list, i) == cases.get(i);
    }
    return isSame;
  }
}
