package chanclock.analyzer.model;

import chanclock.analyzer.storage.ColumnSpace;
import chanclock.trace.ToolException;
import chanclock.trace.proto.Kind;
import com.carrotsearch.hppc.IntObjectHashMap;
import com.google.protobuf.InvalidProtocolBufferException;
import java.io.IOException;
import java.util.Arrays;

/** The first pass counts each goroutine's operations, so that columns are allocated only once. */
final class RowCounter {
  static final String MISPLACED_START = "a misplaced goroutine start";

  private static final int MAX_OPERATIONS = 500_000_000;

  /** Ids mostly count up, so neighbours share a page. Small pages suit ids that do not. */
  private static final int PAGE = 32;

  private final String name;

  /** By id: 1 more than the goroutine's operations, or 0 if the trace does not name it. */
  private final IntObjectHashMap<int[]> pages = new IntObjectHashMap<>();

  private int lastKey = -1;
  private int[] lastPage;
  private int goroutines;
  private int total;

  private RowCounter(String name) {
    this.name = name;
  }

  /**
   * Empty columns for all that the parser has yet to read.
   *
   * @param skims whether to trust {@link TraceParser#skimOperations}
   */
  static Columns of(String name, TraceParser parser, boolean skims, ColumnSpace space)
      throws IOException {
    RowCounter counter = new RowCounter(name);
    try {
      while (parser.next()) {
        if (!parser.event().isPost()) {
          counter.count(parser.tid(), parser.event());
        }
        if (skims) {
          counter.add(parser.tid(), parser.skimOperations());
        }
      }
    } catch (InvalidProtocolBufferException e) {
      throw parser.damaged(e);
    }
    return counter.allocate(space);
  }

  private void count(int tid, EventFields event) throws IOException {
    boolean first = pageWith(tid)[tid % PAGE] == 1;
    EventFields.require(first == (event.kind() == Kind.START_VALUE), MISPLACED_START);
    if (event.kind() == Kind.GO_VALUE && event.value() > 0 && event.value() <= Integer.MAX_VALUE) {
      pageWith((int) event.value());
    }
    add(tid, 1);
  }

  private void add(int tid, int operations) {
    pageWith(tid)[tid % PAGE] += operations;
    total += operations;
    if (total > MAX_OPERATIONS) {
      throw new ToolException(
          name + ": the trace is over the limit of " + MAX_OPERATIONS + " operations");
    }
  }

  /** Registers a goroutine if it is new, and returns its page. */
  private int[] pageWith(int tid) {
    if (tid / PAGE != lastKey) {
      turnTo(tid / PAGE);
    }
    if (lastPage[tid % PAGE] == 0) {
      lastPage[tid % PAGE] = 1;
      goroutines++;
    }
    return lastPage;
  }

  private void turnTo(int key) {
    lastKey = key;
    lastPage = pages.get(key);
    if (lastPage == null) {
      lastPage = new int[PAGE];
      pages.put(key, lastPage);
    }
  }

  /** A goroutine that never got to run has one row, for its start. */
  private Columns allocate(ColumnSpace space) {
    int[] keys = pages.keys().toArray();
    Arrays.sort(keys);
    int[] tids = new int[goroutines];
    int[] firstRows = new int[goroutines + 1];
    int g = 0;
    for (int key : keys) {
      int[] page = pages.get(key);
      for (int i = 0; i < PAGE; i++) {
        if (page[i] > 0) {
          tids[g] = key * PAGE + i;
          firstRows[g + 1] = firstRows[g] + Math.max(1, page[i] - 1);
          g++;
        }
      }
    }
    return new Columns(space, tids, firstRows);
  }
}
