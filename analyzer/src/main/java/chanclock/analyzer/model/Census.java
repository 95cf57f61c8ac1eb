package chanclock.analyzer.model;

import chanclock.trace.ToolException;
import chanclock.trace.proto.Kind;
import com.carrotsearch.hppc.IntIntHashMap;
import java.io.IOException;
import java.util.Arrays;

/** The first pass counts each goroutine's operations, so that columns are allocated only once. */
final class Census implements TraceParser.Sink {
  private static final int MAX_OPERATIONS = 500_000_000;

  private final String name;
  private final IntIntHashMap counts = new IntIntHashMap();
  private int total;

  Census(String name) {
    this.name = name;
  }

  @Override
  public void accept(int tid, EventFields event) throws IOException {
    if (event.isPost()) {
      return;
    }
    boolean first = counts.addTo(tid, 1) == 1;
    EventFields.require(first == (event.kind == Kind.START_VALUE), "a misplaced goroutine start");
    if (event.kind == Kind.GO_VALUE && event.value > 0 && event.value <= Integer.MAX_VALUE) {
      counts.addTo((int) event.value, 0);
    }
    if (++total > MAX_OPERATIONS) {
      throw new ToolException(
          name + ": the trace is over the limit of " + MAX_OPERATIONS + " operations");
    }
  }

  /** Empty columns. A goroutine that never got to run has one row, for its start. */
  Columns allocate() {
    int[] tids = counts.keys().toArray();
    Arrays.sort(tids);
    int[] firstRows = new int[tids.length + 1];
    for (int g = 0; g < tids.length; g++) {
      firstRows[g + 1] = firstRows[g] + Math.max(1, counts.get(tids[g]));
    }
    return new Columns(tids, firstRows);
  }
}
