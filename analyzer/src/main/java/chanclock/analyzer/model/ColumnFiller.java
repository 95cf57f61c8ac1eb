package chanclock.analyzer.model;

import static chanclock.analyzer.model.EventFields.require;
import static chanclock.analyzer.model.Trace.NONE;

import chanclock.trace.proto.Event.Outcome;
import chanclock.trace.proto.Event.Phase;
import chanclock.trace.proto.Kind;
import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.LongArrayList;
import com.carrotsearch.hppc.LongIntHashMap;
import com.google.protobuf.InvalidProtocolBufferException;
import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/** The second pass puts each event in its row, and turns ids and references into indexes. */
final class ColumnFiller {
  private static final String CHANGED = "no place: the file changed while it was read";

  private final Columns columns;
  private final int[] nextRows;
  private final LongIntHashMap objects = new LongIntHashMap();
  private final Map<IntArrayList, Integer> caseLists = new HashMap<>();
  private final IntArrayList cases = new IntArrayList();

  private ColumnFiller(Columns columns) {
    this.columns = columns;
    this.nextRows = Arrays.copyOf(columns.firstRows, columns.tids.length);
  }

  static void fill(Columns columns, TraceParser parser) throws IOException {
    ColumnFiller filler = new ColumnFiller(columns);
    try {
      while (parser.next()) {
        filler.add(parser.tid(), parser.event());
      }
    } catch (InvalidProtocolBufferException e) {
      throw parser.damaged(e);
    }
    filler.addMissingStarts();
  }

  private void add(int tid, EventFields event) throws IOException {
    event.check();
    int g = columns.goroutineWithId(tid);
    require(g != NONE, CHANGED);
    int row = event.isPost() ? resume(g) : begin(g, event);
    if (event.phase() == Phase.PRE_VALUE) {
      columns.mark(row, Columns.UNFINISHED);
    } else {
      finish(row, event);
    }
  }

  /** Gives each goroutine that never ran an unfinished start, which follows its go statement. */
  private void addMissingStarts() throws IOException {
    for (int row : columns.ofKind(Kind.GO)) {
      int child = columns.goroutineWithId(columns.value(row));
      if (child != NONE && nextRows[child] == columns.firstRows[child]) {
        int start = nextRows[child]++;
        columns.setKind(start, Kind.START_VALUE);
        columns.site[start] = columns.site[row];
        columns.peer[start] = row;
        columns.mark(start, Columns.UNFINISHED);
      }
    }
    for (int g = 0; g < nextRows.length; g++) {
      require(nextRows[g] == columns.firstRows[g + 1], CHANGED);
    }
  }

  /** The row of a goroutine's PRE, now that its POST has come. */
  private int resume(int g) throws IOException {
    int row = nextRows[g] - 1;
    require(row >= columns.firstRows[g] && columns.has(row, Columns.UNFINISHED), "no beginning");
    columns.flags[row] = (byte) (columns.flags[row] & ~Columns.UNFINISHED);
    return row;
  }

  private int begin(int g, EventFields event) throws IOException {
    int row = nextRows[g]++;
    require(row < columns.firstRows[g + 1], CHANGED);
    columns.setKind(row, event.kind());
    columns.site[row] = event.site();
    if (event.other() != 0) {
      boolean isObject = event.kind() != Kind.TIMER_SET_VALUE;
      columns.others.put(row, isObject ? object(event.other()) : (int) event.other());
    }
    if (event.text != null) {
      columns.texts.put(row, event.text);
    }
    if (event.kind() == Kind.SELECT_VALUE) {
      columns.setValue(row, caseList(event.cases));
      columns.mark(row, event.value() == 1 ? Columns.HAS_DEFAULT : 0);
    } else {
      columns.object[row] = object(event.object());
      columns.setValue(row, event.value());
    }
    return row;
  }

  private void finish(int row, EventFields event) throws IOException {
    columns.mark(row, event.outcome());
    columns.number[row] = event.number();
    if (event.outcome() == Outcome.PANICKED_VALUE) {
      columns.panics.add(row);
    }
    if (event.peer() != 0) {
      columns.peer[row] = resolve(row, event.peer(), event.peerPc());
    }
    if (!event.after.isEmpty()) {
      addAfter(row, event.after);
    }
    boolean sends = columns.kind(row) == Kind.SEND;
    if (columns.kind(row) != Kind.SELECT) {
      if (event.value() != 0) {
        columns.setValue(row, event.value());
      }
    } else if (event.outcome() != Outcome.DEFAULT_VALUE) {
      int[] offered = columns.cases(row);
      require(
          event.chosen() >= 0 && event.chosen() < offered.length, "a case that its select lacks");
      int chosen =
          event.outcome() == Outcome.PANICKED_VALUE ? sendCase(offered, event) : event.chosen();
      columns.chosen[row] = (char) chosen;
      columns.object[row] = offered[chosen] >> 1;
      sends = (offered[chosen] & 1) == 1;
    }
    // Only its receive can say whom a send reached.
    if (sends) {
      columns.peer[row] = NONE;
    }
  }

  /** A select that panicked was sending, even if the tracer could not tell in which case. */
  private static int sendCase(int[] offered, EventFields event) {
    for (int i = 0; i < offered.length; i++) {
      int index = (event.chosen() + i) % offered.length;
      if ((offered[index] & 1) == 1) {
        return index;
      }
    }
    return event.chosen();
  }

  private void addAfter(int row, LongArrayList pairs) {
    IntArrayList rows = new IntArrayList(pairs.size() / 2);
    for (int i = 0; i < pairs.size(); i += 2) {
      int earlier = resolve(row, pairs.get(i), pairs.get(i + 1));
      if (earlier != NONE) {
        rows.add(earlier);
      }
    }
    columns.after.put(row, rows.toArray());
    columns.mark(row, Columns.HAS_AFTER);
  }

  private int resolve(int row, long tid, long pc) {
    int g = columns.goroutineWithId(tid);
    if (g == NONE || pc < 0 || pc >= columns.firstRows[g + 1] - columns.firstRows[g]) {
      columns.mark(row, Columns.LOST_REFERENCE);
      return NONE;
    }
    return columns.firstRows[g] + (int) pc;
  }

  /** A select in a loop offers the same cases each time, so equal lists are stored once. */
  private int caseList(LongArrayList offered) {
    cases.elementsCount = 0;
    for (int i = 0; i < offered.size(); i++) {
      cases.add(2 * object(offered.get(i) >>> 1) + (int) (offered.get(i) & 1));
    }
    Integer index = caseLists.get(cases);
    if (index == null) {
      index = columns.caseLists.size();
      columns.caseLists.add(cases.toArray());
      caseLists.put(cases.clone(), index);
    }
    return index;
  }

  private int object(long id) {
    int index = objects.get(id);
    if (index == 0 && id != 0) {
      index = columns.objectCount++;
      objects.put(id, index);
    }
    return index;
  }
}
