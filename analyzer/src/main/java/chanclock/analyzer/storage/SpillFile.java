package chanclock.analyzer.storage;

import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.IntBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * Memory that a temporary file backs, so that the operating system can take it away when it needs
 * to. The file has no name once it is open, and is gone when the buffer or the process is.
 */
final class SpillFile {
  private static final int WRITE_BYTES = 1 << 21;
  private static final ByteBuffer ZEROS = ByteBuffer.allocateDirect(WRITE_BYTES);

  private SpillFile() {}

  /** Maps a new file of this many zeros. */
  static IntBuffer map(Path folder, int ints) throws IOException {
    long bytes = (long) ints * Integer.BYTES;
    Path name = Files.createTempFile(folder, "columns-", ".chanclock");
    try (FileChannel file = FileChannel.open(name, READ, WRITE, DELETE_ON_CLOSE)) {
      // On a full disk a write fails cleanly, while a store into a sparse mapping would be a fault.
      for (long written = 0; written < bytes; ) {
        written += file.write(ZEROS.slice(0, (int) Math.min(WRITE_BYTES, bytes - written)));
      }
      return file.map(FileChannel.MapMode.READ_WRITE, 0, bytes)
          .order(ByteOrder.nativeOrder())
          .asIntBuffer();
    }
  }
}
