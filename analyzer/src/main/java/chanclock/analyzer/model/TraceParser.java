package chanclock.analyzer.model;

import static com.google.protobuf.WireFormat.WIRETYPE_LENGTH_DELIMITED;

import chanclock.trace.ToolException;
import chanclock.trace.TraceFormat;
import chanclock.trace.proto.Block;
import chanclock.trace.proto.Process;
import chanclock.trace.proto.Program;
import chanclock.trace.proto.Status;
import com.google.protobuf.ByteString;
import com.google.protobuf.CodedInputStream;
import com.google.protobuf.InvalidProtocolBufferException;
import com.google.protobuf.WireFormat;
import java.io.IOException;
import java.io.InputStream;

/** One streaming pass over the wire format. It trusts no length until the file bears it out. */
final class TraceParser {
  /** Takes the events in file order. */
  interface Sink {
    void accept(int tid, EventFields event) throws IOException;
  }

  private static final int MAX_EVENT_BYTES = 16 << 20;
  private static final int MAX_TABLE_BYTES = 128 << 20;
  private static final int BUFFER_BYTES = 1 << 16;
  private static final int MAGIC =
      (chanclock.trace.proto.Trace.MAGIC_FIELD_NUMBER << 3) | WIRETYPE_LENGTH_DELIMITED;
  private static final int VERSION = chanclock.trace.proto.Trace.VERSION_FIELD_NUMBER << 3;
  private static final int GOROUTINE = Block.GOROUTINE_FIELD_NUMBER << 3;
  private static final int EVENT = (Block.EVENTS_FIELD_NUMBER << 3) | WIRETYPE_LENGTH_DELIMITED;

  private final String name;
  private final long size;
  private final CodedInputStream in;
  private final Sink sink;
  private final EventFields event = new EventFields();

  /** The stream counts bytes in an int, so its counter restarts at each top-level field. */
  private long fieldStart;

  private boolean cut;

  TraceParser(String name, InputStream bytes, long size, Sink sink) {
    this.name = name;
    this.size = size;
    this.in = CodedInputStream.newInstance(bytes, BUFFER_BYTES);
    this.sink = sink;
  }

  /**
   * Reads the file, and says whether it is whole.
   *
   * @param tables takes the status, process and program; null to skip them
   */
  boolean parse(chanclock.trace.proto.Trace.Builder tables) throws IOException {
    readHeader();
    try {
      while (!cut && position() < size) {
        fieldStart = position();
        in.resetSizeCounter();
        readField(tables);
      }
    } catch (InvalidProtocolBufferException e) {
      throw new ToolException(
          name + ": the trace is damaged near byte " + position() + ": " + e.getMessage(), e);
    }
    return !cut;
  }

  private void readHeader() throws IOException {
    if (size == 0) {
      throw new ToolException(name + ": the file is empty, so it is not a chanclock trace");
    }
    ByteString magic = ByteString.copyFromUtf8(TraceFormat.MAGIC);
    String foreign = name + ": not a chanclock trace";
    try {
      if (in.readTag() != MAGIC
          || in.readRawVarint32() != magic.size()
          || !magic.equals(ByteString.copyFrom(in.readRawBytes(magic.size())))
          || in.readTag() != VERSION) {
        throw new ToolException(foreign);
      }
      long version = Integer.toUnsignedLong(in.readUInt32());
      if (version > TraceFormat.VERSION) {
        throw new ToolException(
            "%s: the trace has format version %s, newer than this chanclock reads (%s)"
                .formatted(name, version, TraceFormat.VERSION));
      }
    } catch (InvalidProtocolBufferException e) {
      throw new ToolException(foreign, e);
    }
  }

  private void readField(chanclock.trace.proto.Trace.Builder tables) throws IOException {
    int tag = readVarint();
    int length = readLength(tag);
    int field = WireFormat.getTagFieldNumber(tag);
    if (cut) {
      return;
    }
    if (field == chanclock.trace.proto.Trace.BLOCKS_FIELD_NUMBER) {
      readBlock(position() + length);
    } else if (isPresent(length)) {
      switch (tables == null ? 0 : field) {
        case chanclock.trace.proto.Trace.STATUS_FIELD_NUMBER ->
            tables.mergeStatus(Status.parseFrom(readTable(length)));
        case chanclock.trace.proto.Trace.PROCESS_FIELD_NUMBER ->
            tables.mergeProcess(Process.parseFrom(readTable(length)));
        case chanclock.trace.proto.Trace.PROGRAM_FIELD_NUMBER ->
            tables.mergeProgram(Program.parseFrom(readTable(length)));
        default -> in.skipRawBytes(length);
      }
    }
  }

  private byte[] readTable(int length) throws IOException {
    checkLimit(length, MAX_TABLE_BYTES, "a table");
    return in.readRawBytes(length);
  }

  private void readBlock(long end) throws IOException {
    int tid = 0;
    while (!cut && position() < end) {
      int tag = readVarint();
      if (tag == GOROUTINE) {
        tid = readVarint();
        continue;
      }
      int length = readLength(tag);
      if (!cut && position() + length > end) {
        throw new InvalidProtocolBufferException("a field runs past the end of its block");
      }
      if (!isPresent(length)) {
        return;
      }
      if (tag == EVENT) {
        readEvent(tid, length);
      } else {
        in.skipRawBytes(length);
      }
    }
  }

  private void readEvent(int tid, int length) throws IOException {
    EventFields.require(tid > 0, "no goroutine");
    checkLimit(length, MAX_EVENT_BYTES, "an event");
    int outer = in.pushLimit(length);
    event.read(in);
    in.popLimit(outer);
    sink.accept(tid, event);
  }

  /** The number of bytes that remain of the field whose tag was just read. */
  private int readLength(int tag) throws IOException {
    if (cut) {
      return 0;
    }
    int type = WireFormat.getTagWireType(tag);
    if (WireFormat.getTagFieldNumber(tag) == 0 || type != WIRETYPE_LENGTH_DELIMITED) {
      throw new InvalidProtocolBufferException("a field has the unknown tag " + tag);
    }
    int length = readVarint();
    if (length < 0) {
      throw new InvalidProtocolBufferException("a field has a negative length");
    }
    return length;
  }

  /** Reads a varint between events, where the end of the file is a cut and not damage. */
  private int readVarint() throws IOException {
    try {
      return in.readRawVarint32();
    } catch (InvalidProtocolBufferException e) {
      if (position() < size) {
        throw e;
      }
      cut = true;
      return 0;
    }
  }

  private boolean isPresent(int length) {
    cut |= position() + length > size;
    return !cut;
  }

  private void checkLimit(int length, int limit, String what) {
    if (length > limit) {
      throw new ToolException(
          "%s: the trace holds %s of %s bytes, over the limit of %s MiB"
              .formatted(name, what, length, limit >> 20));
    }
  }

  private long position() {
    return fieldStart + in.getTotalBytesRead();
  }
}
