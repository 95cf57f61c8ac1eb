package chanclock.analyzer.model;

import static chanclock.analyzer.model.EventFields.require;
import static chanclock.analyzer.model.RowCounter.MISPLACED_START;
import static chanclock.analyzer.model.Trace.NONE;

import chanclock.trace.proto.Event.Outcome;
import chanclock.trace.proto.Event.Phase;
import chanclock.trace.proto.Kind;
import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.LongArrayList;
import com.google.protobuf.InvalidProtocolBufferException;
import java.io.IOException;
import java.util.Arrays;

/** The second pass puts each event in its row, and turns ids and references into indexes. */
final class ColumnFiller {
  private static final String CHANGED = "no place: the file changed while it was read";

  private final Columns columns;
  private final int[] nextRows;
  private final IdTable objects;
  private final IntArrayList cases = new IntArrayList();

  // The goroutine and the object of the last event, which the next one tends to share.
  private int lastTid;
  private int lastGoroutine;
  private long lastId;
  private int lastObject;

  private ColumnFiller(Columns columns) {
    this.columns = columns;
    this.nextRows = Arrays.copyOf(columns.firstRows, columns.tids.length);
    objects = new IdTable(columns.space, columns.size());
  }

  static void fill(Columns columns, TraceParser parser) throws IOException {
    ColumnFiller filler = new ColumnFiller(columns);
    IdTable namingSites = new IdTable(columns.space, columns.size());
    parser.keepNamingsIn(namingSites);
    try {
      while (parser.next()) {
        filler.add(parser.tid(), parser.event());
      }
    } catch (InvalidProtocolBufferException e) {
      throw parser.damaged(e);
    }
    filler.addMissingStarts();
    // An object that no operation used has no index, and lands on NIL.
    namingSites.forEach((id, site) -> columns.namingSites.set(filler.objects.get(id), site));
  }

  private void add(int tid, EventFields event) throws IOException {
    event.check();
    if (tid != lastTid) {
      lastTid = tid;
      lastGoroutine = columns.goroutineWithId(tid);
      require(lastGoroutine != NONE, CHANGED);
    }
    int row = event.isPost() ? resume(lastGoroutine) : begin(lastGoroutine, event);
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
        columns.sites.set(start, columns.sites.site(row), 0);
        columns.setPeer(start, row);
        columns.mark(start, Columns.UNFINISHED);
      }
    }
    for (int g = 0; g < nextRows.length; g++) {
      require(nextRows[g] == columns.firstRows[g + 1], CHANGED);
      if (columns.has(nextRows[g] - 1, Columns.UNFINISHED)) {
        columns.unfinished.add(nextRows[g] - 1);
      }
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
    require((row == columns.firstRows[g]) == (event.kind() == Kind.START_VALUE), MISPLACED_START);
    columns.setKind(row, event.kind());
    if (row > columns.firstRows[g] && columns.has(row - 1, Columns.UNFINISHED)) {
      columns.unfinished.add(row - 1);
    }
    columns.sites.set(row, event.site(), event.stack());
    if (event.isPlain() && event.kind() != Kind.SELECT_VALUE) {
      columns.object.set(row, object(event.object()));
    } else {
      beginInFull(row, event);
    }
    return row;
  }

  private void beginInFull(int row, EventFields event) {
    if (event.other() != 0) {
      boolean isObject = event.kind() != Kind.TIMER_SET_VALUE;
      columns.values.setOther(row, isObject ? object(event.other()) : (int) event.other());
    }
    if (event.text != null) {
      columns.values.setText(row, event.text);
    }
    if (event.kind() == Kind.SELECT_VALUE) {
      columns.setCases(row, withIndexes(event.cases));
      columns.mark(row, event.value() == 1 ? Columns.HAS_DEFAULT : 0);
      return;
    }
    if (event.value() != 0) {
      columns.setValue(row, event.value());
    }
    columns.object.set(row, object(event.object()));
  }

  private void finish(int row, EventFields event) throws IOException {
    columns.number.set(row, event.number());
    if (!event.isPlain() || columns.code[row] == Kind.SELECT_VALUE) {
      finishInFull(row, event);
    }
    if (event.peer() != 0) {
      int peer = resolve(row, event.peer(), event.peerPc());
      // Only its receive can say whom a send reached.
      if (Codes.action(columns.code[row]) != Kind.SEND) {
        columns.setPeer(row, peer);
      }
    }
  }

  private void finishInFull(int row, EventFields event) throws IOException {
    columns.mark(row, event.outcome());
    if (event.outcome() == Outcome.PANICKED_VALUE) {
      columns.panics.add(row);
    }
    if (!event.after.isEmpty()) {
      addAfter(row, event.after);
    }
    if (columns.kind(row) != Kind.SELECT) {
      if (event.value() != 0) {
        columns.setValue(row, event.value());
      }
    } else if (event.outcome() != Outcome.DEFAULT_VALUE) {
      int offered = columns.caseList(row);
      require(
          event.chosen() >= 0 && event.chosen() < columns.caseLists.size(offered),
          "a case that its select lacks");
      boolean panicked = event.outcome() == Outcome.PANICKED_VALUE;
      columns.choose(row, panicked ? sendCase(offered, event) : event.chosen());
    }
  }

  /** A select that panicked was sending, even if the tracer could not tell in which case. */
  private int sendCase(int offered, EventFields event) {
    int count = columns.caseLists.size(offered);
    for (int i = 0; i < count; i++) {
      int index = (event.chosen() + i) % count;
      if ((columns.caseLists.get(offered, index) & 1) == 1) {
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
    columns.values.setAfter(row, rows);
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

  /** The cases with objects in place of ids, in a list that the next call reuses. */
  private IntArrayList withIndexes(LongArrayList offered) {
    cases.elementsCount = 0;
    for (int i = 0; i < offered.size(); i++) {
      cases.add(2 * object(offered.get(i) >>> 1) + (int) (offered.get(i) & 1));
    }
    return cases;
  }

  private int object(long id) {
    if (id != lastId) {
      lastId = id;
      lastObject = objects.get(id);
      if (lastObject == 0 && id != 0) {
        lastObject = columns.objectCount++;
        objects.put(id, lastObject);
      }
    }
    return lastObject;
  }
}
