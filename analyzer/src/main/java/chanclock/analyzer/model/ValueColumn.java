package chanclock.analyzer.model;

import chanclock.analyzer.storage.ColumnSpace;
import chanclock.analyzer.storage.PagedInts;
import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.ObjectIntHashMap;
import java.util.ArrayList;
import java.util.List;

/**
 * Each row's value, and the fields that few rows have. A row holds either a value that fits an int,
 * or the index of a record with all of those fields.
 */
final class ValueColumn {
  /** An int below this is {@code Integer.MIN_VALUE} plus the index of a record. */
  private static final int LOWEST_VALUE = Integer.MIN_VALUE / 2;

  private final PagedInts rows;
  private int records;

  // By record.
  private final PagedInts lowHalves;
  private final PagedInts highHalves;
  private final PagedInts others;
  private final PagedInts textIndexes;
  private final PagedInts afterStarts;

  /** Each list of {@code after} is its length, and then its rows. */
  private final PagedInts afterLists;

  private final List<String> texts = new ArrayList<>(List.of(""));
  private final ObjectIntHashMap<String> indexByText = new ObjectIntHashMap<>();

  ValueColumn(ColumnSpace space, int size) {
    rows = space.pages(size);
    lowHalves = space.pages(size);
    highHalves = space.pages(size);
    others = space.pages(size);
    textIndexes = space.pages(size);
    afterStarts = space.pages(size);
    afterLists = space.pages(size);
  }

  long value(int row) {
    int held = rows.get(row);
    return held >= LOWEST_VALUE ? held : valueOf(held - Integer.MIN_VALUE);
  }

  int other(int row) {
    return field(others, row);
  }

  String text(int row) {
    return texts.get(field(textIndexes, row));
  }

  /** Only for a row that {@link #setAfter} was called on. */
  int afterCount(int row) {
    return afterLists.get(field(afterStarts, row));
  }

  int after(int row, int index) {
    return afterLists.get(field(afterStarts, row) + 1 + index);
  }

  void setValue(int row, long value) {
    if (value >= LOWEST_VALUE && value <= Integer.MAX_VALUE && rows.get(row) >= LOWEST_VALUE) {
      rows.set(row, (int) value);
    } else {
      setValueOf(record(row), value);
    }
  }

  void setOther(int row, int other) {
    others.set(record(row), other);
  }

  void setText(int row, String text) {
    if (indexByText.putIfAbsent(text, texts.size())) {
      texts.add(text);
    }
    textIndexes.set(record(row), indexByText.get(text));
  }

  void setAfter(int row, IntArrayList earlier) {
    afterStarts.set(record(row), afterLists.appendList(earlier));
  }

  private int field(PagedInts byRecord, int row) {
    int held = rows.get(row);
    return held >= LOWEST_VALUE ? 0 : byRecord.get(held - Integer.MIN_VALUE);
  }

  /** The index of the row's record, which is made if there is none. */
  private int record(int row) {
    int held = rows.get(row);
    if (held < LOWEST_VALUE) {
      return held - Integer.MIN_VALUE;
    }
    if (held != 0) {
      setValueOf(records, held);
    }
    rows.set(row, Integer.MIN_VALUE + records);
    return records++;
  }

  private long valueOf(int record) {
    return (long) highHalves.get(record) << Integer.SIZE
        | Integer.toUnsignedLong(lowHalves.get(record));
  }

  private void setValueOf(int record, long value) {
    lowHalves.set(record, (int) value);
    highHalves.set(record, (int) (value >> Integer.SIZE));
  }
}
