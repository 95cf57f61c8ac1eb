package chanclock.analyzer.model;

import chanclock.analyzer.storage.ColumnSpace;
import chanclock.analyzer.storage.PagedInts;
import com.carrotsearch.hppc.LongIntHashMap;
import com.carrotsearch.hppc.procedures.LongIntProcedure;

/** A map from an object's id to an int, or to 0. A tracer counts ids up, so most index a column. */
final class IdTable {
  /** Objects without operations use up ids too. */
  private static final int IDS_PER_ROW = 8;

  private final long denseLimit;
  private final PagedInts dense;
  private final LongIntHashMap scattered = new LongIntHashMap();

  IdTable(ColumnSpace space, int rows) {
    denseLimit = Math.min((long) IDS_PER_ROW * rows, Integer.MAX_VALUE - 1);
    dense = space.pages(rows);
  }

  int get(long id) {
    return id >= 0 && id < denseLimit ? dense.get((int) id) : scattered.get(id);
  }

  void put(long id, int value) {
    if (id >= 0 && id < denseLimit) {
      dense.set((int) id, value);
    } else {
      scattered.put(id, value);
    }
  }

  void forEach(LongIntProcedure action) {
    for (int id = 0; id < dense.size(); id++) {
      if (dense.get(id) != 0) {
        action.apply(id, dense.get(id));
      }
    }
    scattered.forEach(action);
  }
}
