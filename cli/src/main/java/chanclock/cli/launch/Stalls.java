package chanclock.cli.launch;

import chanclock.trace.proto.Status;
import chanclock.trace.proto.Trace;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.stream.Stream;

/**
 * The notes that a running process leaves beside its trace when main or a test has stalled. A note
 * says how many bytes of the trace lead up to the snapshot of that moment.
 */
public final class Stalls {
  private static final String SUFFIX = ".stall";

  private Stalls() {}

  /** The traces that have a whole note. */
  public static List<Path> in(Path folder) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files
          .filter(file -> file.toString().endsWith(SUFFIX) && file.toFile().length() > 0)
          .map(Path::toString)
          .map(note -> Path.of(note.substring(0, note.length() - SUFFIX.length())))
          .sorted()
          .toList();
    }
  }

  /** Removes a trace's note, and copies the trace as if its process had been ended at the stall. */
  public static void take(Path trace, Path copy) throws IOException {
    take(trace, Path.of(trace + SUFFIX), copy, Status.Ending.STUCK);
  }

  static void take(Path trace, Path note, Path copy, Status.Ending ending) throws IOException {
    String text = Files.readString(note).strip();
    Files.delete(note);
    long length = text.matches("\\d{1,18}") ? Long.parseLong(text) : 0;
    Files.write(copy, new byte[0]);
    try (FileChannel from = FileChannel.open(trace);
        FileChannel to = FileChannel.open(copy, StandardOpenOption.WRITE)) {
      for (long done = 0; done < Math.min(length, from.size()); ) {
        done += from.transferTo(done, length - done, to);
      }
    }
    Status status = Status.newBuilder().setEnding(ending).build();
    Files.write(
        copy,
        Trace.newBuilder().setStatus(status).build().toByteArray(),
        StandardOpenOption.APPEND);
  }
}
