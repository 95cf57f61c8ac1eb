package chanclock.analyzer.model;

import chanclock.trace.ToolException;
import chanclock.trace.proto.Kind;
import com.carrotsearch.hppc.IntIntHashMap;
import com.google.protobuf.InvalidProtocolBufferException;
import java.io.IOException;
import java.util.Arrays;

/** The first pass counts each goroutine's operations, so that columns are allocated only once. */
final class Census {
  private static final int MAX_OPERATIONS = 500_000_000;

  private final String name;
  private final IntIntHashMap counts = new IntIntHashMap();
  private int total;

  // The goroutine of the latest events, and its count, which the map does not have yet.
  private int tid;
  private int count;

  private Census(String name) {
    this.name = name;
  }

  /** Empty columns for all that the parser has yet to read. */
  static Columns of(String name, TraceParser parser) throws IOException {
    Census census = new Census(name);
    try {
      while (parser.next()) {
        if (!parser.event().isPost()) {
          census.count(parser.tid(), parser.event());
        }
      }
    } catch (InvalidProtocolBufferException e) {
      throw parser.damaged(e);
    }
    return census.allocate();
  }

  private void count(int goroutine, EventFields event) throws IOException {
    if (goroutine != tid) {
      turnTo(goroutine);
    }
    boolean first = count++ == 0;
    EventFields.require(first == (event.kind() == Kind.START_VALUE), "a misplaced goroutine start");
    if (event.kind() == Kind.GO_VALUE && event.value() > 0 && event.value() <= Integer.MAX_VALUE) {
      counts.addTo((int) event.value(), 0);
    }
    if (++total > MAX_OPERATIONS) {
      throw new ToolException(
          name + ": the trace is over the limit of " + MAX_OPERATIONS + " operations");
    }
  }

  private void turnTo(int goroutine) {
    if (count > 0) {
      counts.put(tid, count);
    }
    tid = goroutine;
    count = counts.get(goroutine);
  }

  /** A goroutine that never got to run has one row, for its start. */
  private Columns allocate() {
    turnTo(0);
    int[] tids = counts.keys().toArray();
    Arrays.sort(tids);
    int[] firstRows = new int[tids.length + 1];
    for (int g = 0; g < tids.length; g++) {
      firstRows[g + 1] = firstRows[g] + Math.max(1, counts.get(tids[g]));
    }
    return new Columns(tids, firstRows);
  }
}
