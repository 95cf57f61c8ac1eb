package chanclock.analyzer.storage;

import java.nio.IntBuffer;

/** An array of ints, at first all zeros, that is either on the heap or in a mapped file. */
public final class IntColumn {
  // One of the two is null. A test of that is quicker than a virtual call, even before the JIT.
  private final int[] array;
  private final IntBuffer mapped;

  IntColumn(int[] array, IntBuffer mapped) {
    this.array = array;
    this.mapped = mapped;
  }

  /** A view of an array. */
  public static IntColumn wrap(int[] array) {
    return new IntColumn(array, null);
  }

  public int size() {
    return array != null ? array.length : mapped.capacity();
  }

  public int get(int index) {
    return array != null ? array[index] : mapped.get(index);
  }

  public void set(int index, int value) {
    if (array != null) {
      array[index] = value;
    } else {
      mapped.put(index, value);
    }
  }

  /** Adds to an element, and returns what it was before. */
  public int add(int index, int change) {
    int before = get(index);
    set(index, before + change);
    return before;
  }

  /** Copies all elements to a column of the same size. */
  void copyTo(IntColumn other) {
    if (array != null && other.array != null) {
      System.arraycopy(array, 0, other.array, 0, array.length);
    } else {
      other.asBuffer().put(0, asBuffer(), 0, size());
    }
  }

  boolean isMapped() {
    return mapped != null;
  }

  private IntBuffer asBuffer() {
    return array != null ? IntBuffer.wrap(array) : mapped;
  }
}
