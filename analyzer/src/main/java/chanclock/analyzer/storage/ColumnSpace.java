package chanclock.analyzer.storage;

import chanclock.trace.TemporaryFolder;
import java.io.IOException;
import java.nio.IntBuffer;
import java.nio.file.Path;

/**
 * Allocates the columns of one trace and its analysis. It takes them from the heap up to a budget,
 * and from mapped files after that. Any thread may call it.
 */
public final class ColumnSpace {
  /** The rest of the heap is for clocks, short-lived arrays, and a second trace. */
  private static final double HEAP_SHARE = 0.25;

  /** A column of fewer ints is always on the heap. */
  private static final int SMALL = 1 << 12;

  /** Smaller columns share a file of this many ints, since a process may have few mappings. */
  private static final int SEGMENT = 1 << 22;

  private final Path folder;
  private long heapBytesLeft;
  private IntBuffer segment = IntBuffer.allocate(0);

  /** Uses a share of the heap, and then the folder for temporary files. */
  public ColumnSpace() {
    this((long) (HEAP_SHARE * Runtime.getRuntime().maxMemory()), TemporaryFolder.path());
  }

  public ColumnSpace(long heapBytes, Path folder) {
    this.heapBytesLeft = heapBytes;
    this.folder = folder;
  }

  /** A column of zeros. */
  public IntColumn ints(long size) {
    return size < SMALL ? IntColumn.wrap(new int[(int) size]) : large(size);
  }

  public IntColumn copyOf(IntColumn original) {
    IntColumn copy = ints(original.size());
    original.copyTo(copy);
    return copy;
  }

  /** An empty column, which may grow beyond the expected size. */
  public PagedInts pages(int expected) {
    return new PagedInts(this, expected);
  }

  private synchronized IntColumn large(long size) {
    if (size > Integer.MAX_VALUE) {
      throw new OutOfMemoryError("a column has more elements than an int can count");
    }
    long bytes = size * Integer.BYTES;
    if (bytes > heapBytesLeft && bytes <= Integer.MAX_VALUE) {
      if (heapBytesLeft > 0) {
        // A trace this large needs what is left of the heap for its clocks.
        heapBytesLeft = 0;
        // Only a collection unmaps, and so deletes, the files of earlier traces.
        System.gc();
      }
      try {
        return new IntColumn(null, map((int) size));
      } catch (IOException noRoom) {
        // The heap may yet do. If not, the error tells the user how to raise it.
        heapBytesLeft = Long.MAX_VALUE;
      }
    }
    heapBytesLeft -= bytes;
    return IntColumn.wrap(new int[(int) size]);
  }

  private IntBuffer map(int size) throws IOException {
    if (size > SEGMENT / 4) {
      return SpillFile.map(folder, size);
    }
    if (size > segment.remaining()) {
      segment = SpillFile.map(folder, SEGMENT);
    }
    IntBuffer part = segment.slice(segment.position(), size);
    segment.position(segment.position() + size);
    return part;
  }
}
