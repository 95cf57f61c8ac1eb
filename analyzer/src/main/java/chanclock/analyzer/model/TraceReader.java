package chanclock.analyzer.model;

import chanclock.analyzer.storage.ColumnSpace;
import chanclock.trace.CrashReport;
import chanclock.trace.ToolException;
import com.google.protobuf.InvalidProtocolBufferException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;

/**
 * Reads a trace in two streaming passes: one to size the columns, one to fill them. A file that is
 * cut short gives a partial trace; any other fault is a {@link ToolException}.
 */
public final class TraceReader {
  private static final long MAX_BYTES = 16L << 30;

  private interface Source {
    InputStream open() throws IOException;
  }

  private final String name;
  private final Source source;
  private final long size;
  private final ColumnSpace space;
  private final boolean notesCut;

  private TraceReader(String name, Source source, long size, ColumnSpace space, boolean notesCut) {
    this.name = name;
    this.source = source;
    this.size = size;
    this.space = space;
    this.notesCut = notesCut;
  }

  private TraceReader(String name, byte[] bytes, ColumnSpace space, boolean notesCut) {
    this(name, () -> new ByteArrayInputStream(bytes), bytes.length, space, notesCut);
  }

  public static Trace read(Path file) {
    return read(file, file.toString());
  }

  /** Reads a file that will not outlast the report; messages call it {@code name}. */
  public static Trace read(Path file, String name) {
    try {
      BasicFileAttributes attributes = Files.readAttributes(file, BasicFileAttributes.class);
      if (!attributes.isRegularFile()) {
        throw new ToolException(file + ": not a regular file, so not a chanclock trace");
      }
      if (attributes.size() > MAX_BYTES) {
        throw new ToolException(
            file + ": the file is over the limit of " + (MAX_BYTES >> 30) + " GiB for a trace");
      }
      // A program that was run by hand has no launcher to add its crash report to the trace.
      byte[] crash = CrashReport.fieldsBeside(file);
      Source source =
          () ->
              new SequenceInputStream(Files.newInputStream(file), new ByteArrayInputStream(crash));
      return new TraceReader(
              name,
              crash.length == 0 ? () -> Files.newInputStream(file) : source,
              attributes.size() + crash.length,
              new ColumnSpace(),
              true)
          .readAll();
    } catch (IOException e) {
      throw ToolException.cannot("read", file, e);
    }
  }

  /** Reads a trace that is already in memory; messages call it {@code name}. */
  public static Trace read(String name, byte[] bytes) {
    return read(name, bytes, new ColumnSpace());
  }

  /** Like {@link #read(String, byte[])}, with the space for its columns. */
  public static Trace read(String name, byte[] bytes, ColumnSpace space) {
    return new TraceReader(name, bytes, space, true).readFromMemory();
  }

  /**
   * Reads the first bytes of a trace as if they were all of it. Its findings mean nothing, but its
   * analysis does the same kinds of work as that of the whole.
   */
  public static Trace readIgnoringCut(String name, byte[] beginning) {
    return new TraceReader(name, beginning, new ColumnSpace(), false).readFromMemory();
  }

  private Trace readFromMemory() {
    try {
      return readAll();
    } catch (IOException e) {
      throw ToolException.cannot("read", Path.of(name), e);
    }
  }

  private Trace readAll() throws IOException {
    try {
      return readBothPasses(true);
    } catch (ToolException e) {
      // Skimming miscounts a file that is damaged, or valid in a way that no tracer writes.
      if (e.getCause() instanceof InvalidProtocolBufferException) {
        return readBothPasses(false);
      }
      throw e;
    }
  }

  private Trace readBothPasses(boolean skims) throws IOException {
    try (InputStream first = source.open();
        InputStream second = source.open()) {
      TraceParser counting = new TraceParser(name, new WireInput(first, size), null);
      Columns columns = RowCounter.of(name, counting, skims, space);
      var tables = chanclock.trace.proto.Trace.newBuilder();
      TraceParser parser = new TraceParser(name, new WireInput(second, size), tables);
      ColumnFiller.fill(columns, parser);
      return new Trace(name, columns, tables.build(), notesCut && parser.isCut());
    } catch (InvalidProtocolBufferException e) {
      throw new ToolException(name + ": the trace is damaged: " + e.getMessage(), e);
    } catch (OutOfMemoryError e) {
      throw Trace.tooLarge(name, e);
    }
  }
}
