package chanclock.analyzer.predict.oracle;

import java.util.Arrays;

/** Where a program is. A goroutine that has begun an operation and cannot finish it is parked. */
@SuppressWarnings(
    "EnumOrdinal") // One array makes the millions of states cheap to copy and compare.
final class State {
  static final int UNSTARTED = -1;

  private static final int WIDTH = 4;

  /** What a cell holds; each has one cell for each goroutine, channel or lock. */
  enum Field {
    NEXT,
    PARKED,
    FILL,
    CLOSED,
    WRITERS,
    READERS,
    COUNTER,
    PANICKED
  }

  private final byte[] cells;

  State() {
    cells = new byte[Field.values().length * WIDTH];
    Arrays.fill(cells, 1, WIDTH, (byte) UNSTARTED);
  }

  private State(byte[] cells) {
    this.cells = cells;
  }

  int get(Field field, int index) {
    return cells[field.ordinal() * WIDTH + index];
  }

  boolean is(Field field, int index) {
    return get(field, index) > 0;
  }

  State with(Field field, int index, int value) {
    byte[] changed = cells.clone();
    changed[field.ordinal() * WIDTH + index] = (byte) value;
    return new State(changed);
  }

  State plus(Field field, int index, int delta) {
    return with(field, index, get(field, index) + delta);
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof State state && Arrays.equals(cells, state.cells);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(cells);
  }
}
