package chanclock.analyzer.model;

import static com.google.protobuf.WireFormat.WIRETYPE_LENGTH_DELIMITED;

import chanclock.trace.ToolException;
import chanclock.trace.TraceFormat;
import chanclock.trace.proto.Block;
import chanclock.trace.proto.Event;
import chanclock.trace.proto.Frame;
import chanclock.trace.proto.Kind;
import chanclock.trace.proto.Naming;
import chanclock.trace.proto.Process;
import chanclock.trace.proto.Program;
import chanclock.trace.proto.Stack;
import chanclock.trace.proto.Status;
import com.google.protobuf.ByteString;
import com.google.protobuf.InvalidProtocolBufferException;
import com.google.protobuf.WireFormat;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** Steps through the events in file order. It checks each length against the file's size. */
final class TraceParser {
  private static final int MAX_EVENT_BYTES = 16 << 20;
  private static final int MAX_TABLE_BYTES = 128 << 20;
  private static final int MAGIC =
      (chanclock.trace.proto.Trace.MAGIC_FIELD_NUMBER << 3) | WIRETYPE_LENGTH_DELIMITED;
  private static final int VERSION = chanclock.trace.proto.Trace.VERSION_FIELD_NUMBER << 3;
  private static final int GOROUTINE = Block.GOROUTINE_FIELD_NUMBER << 3;
  private static final int EVENT = (Block.EVENTS_FIELD_NUMBER << 3) | WIRETYPE_LENGTH_DELIMITED;

  // An event's first two bytes.
  private static final int GO = Event.KIND_FIELD_NUMBER << 11 | Kind.GO_VALUE;
  private static final int POST = Event.PHASE_FIELD_NUMBER << 11 | Event.Phase.POST_VALUE;

  private final String name;
  private final WireInput in;
  private final chanclock.trace.proto.Trace.Builder tables;
  private final EventFields event = new EventFields();

  /** Those that no snapshot has claimed yet. */
  private final List<ByteString> dumpParts = new ArrayList<>();

  private IdTable namingSites;

  private long blockEnd;
  private int tid;

  /** The index in the window at which the current block's loaded bytes end. */
  private int stretchEnd;

  private boolean cut;

  /**
   * Reads the header.
   *
   * @param tables takes the status, process and program as they come by; null to skip them
   */
  TraceParser(String name, WireInput in, chanclock.trace.proto.Trace.Builder tables)
      throws IOException {
    this.name = name;
    this.in = in;
    this.tables = tables;
    readHeader();
  }

  /** Moves on to the next event, if there is one. */
  boolean next() throws IOException {
    int length = shortEventLength();
    if (length < 0) {
      length = seekEvent();
      stretchEnd = length < 0 ? 0 : (int) Math.min(in.limit, in.at + blockEnd - in.position());
    }
    if (length >= 0) {
      event.read(in, in.at + length);
    }
    return length >= 0;
  }

  /**
   * Passes over the block's next events while they begin as POSTs, or with a kind that comes after
   * GO, and returns how many had a kind. No tracer contradicts an event's first field later.
   */
  int skimOperations() {
    byte[] bytes = in.bytes;
    int end = stretchEnd;
    int at = in.at;
    int operations = 0;
    while (at + 3 < end && bytes[at] == EVENT) {
      int length = bytes[at + 1];
      int lead = bytes[at + 2] << 8 | (bytes[at + 3] & 0xff);
      boolean begins = lead > GO && lead < (GO | 0x7f);
      if (length < 2 || at + 2 + length > end || !(begins || lead == POST)) {
        break;
      }
      operations += begins ? 1 : 0;
      at += 2 + length;
    }
    in.at = at;
    return operations;
  }

  EventFields event() {
    return event;
  }

  /** The goroutine of the current event. */
  int tid() {
    return tid;
  }

  /** Gives a parser with tables the place for the site of each object's Naming. */
  void keepNamingsIn(IdTable sites) {
    namingSites = sites;
  }

  /** Whether the file has turned out to end in the middle of a field. */
  boolean isCut() {
    return cut;
  }

  ToolException damaged(InvalidProtocolBufferException cause) {
    return new ToolException(
        name + ": the trace is damaged near byte " + in.position() + ": " + cause.getMessage(),
        cause);
  }

  private void readHeader() throws IOException {
    if (in.remaining() == 0) {
      throw new ToolException(name + ": the file is empty, so it is not a chanclock trace");
    }
    ByteString magic = ByteString.copyFromUtf8(TraceFormat.MAGIC);
    String foreign = name + ": not a chanclock trace";
    try {
      boolean isTrace =
          readVarint() == MAGIC
              && readVarint() == magic.size()
              && isPresent(magic.size())
              && magic.equals(ByteString.copyFrom(in.take(magic.size())))
              && readVarint() == VERSION;
      long version = Integer.toUnsignedLong(readVarint());
      if (!isTrace || cut) {
        throw new ToolException(foreign);
      }
      if (version > TraceFormat.VERSION) {
        throw new ToolException(
            "%s: the trace has format version %s, newer than this chanclock reads (%s)"
                .formatted(name, version, TraceFormat.VERSION));
      }
    } catch (InvalidProtocolBufferException e) {
      throw new ToolException(foreign, e);
    }
  }

  /** Enters the usual event: next in its block, under 128 bytes, and in the window. Else -1. */
  private int shortEventLength() {
    int length = in.bytes[in.at + 1];
    if (in.bytes[in.at] != EVENT || length < 0 || length > stretchEnd - in.at - 2) {
      return -1;
    }
    in.at += 2;
    return length;
  }

  /** Enters the next event wherever it is, and returns its length, or -1 if there is none. */
  private int seekEvent() throws IOException {
    int length = -1;
    while (length < 0 && !cut) {
      if (in.position() < blockEnd) {
        length = readBlockField();
      } else if (in.remaining() > 0) {
        readTraceField();
      } else {
        break;
      }
    }
    return length;
  }

  private void readTraceField() throws IOException {
    int tag = readVarint();
    int length = readLength(tag);
    int field = WireFormat.getTagFieldNumber(tag);
    if (field == chanclock.trace.proto.Trace.BLOCKS_FIELD_NUMBER) {
      blockEnd = in.position() + length;
      tid = 0;
    } else if (isPresent(length)) {
      switch (tables == null ? 0 : field) {
        case chanclock.trace.proto.Trace.STATUS_FIELD_NUMBER ->
            tables.mergeStatus(Status.parseFrom(readTable(length)));
        case chanclock.trace.proto.Trace.PROCESS_FIELD_NUMBER ->
            tables.mergeProcess(Process.parseFrom(readTable(length)));
        case chanclock.trace.proto.Trace.PROGRAM_FIELD_NUMBER ->
            tables.mergeProgram(Program.parseFrom(readTable(length)));
        case chanclock.trace.proto.Trace.FRAMES_FIELD_NUMBER ->
            tables.addFrames(Frame.parseFrom(readTable(length)));
        case chanclock.trace.proto.Trace.STACKS_FIELD_NUMBER ->
            tables.addStacks(Stack.parseFrom(readTable(length)));
        case chanclock.trace.proto.Trace.DUMP_PARTS_FIELD_NUMBER ->
            dumpParts.add(ByteString.copyFrom(readTable(length)));
        case chanclock.trace.proto.Trace.SNAPSHOTS_FIELD_NUMBER ->
            keepOnly(chanclock.trace.proto.Snapshot.parseFrom(readTable(length)));
        case chanclock.trace.proto.Trace.NAMINGS_FIELD_NUMBER ->
            keep(Naming.parseFrom(readTable(length)));
        default -> in.skip(length);
      }
    }
  }

  private void keep(Naming naming) {
    if (namingSites.get(naming.getObject()) == 0) {
      namingSites.put(naming.getObject(), naming.getSite());
    }
  }

  private void keepOnly(chanclock.trace.proto.Snapshot latest) {
    tables.clearSnapshots().addSnapshots(latest).clearDumpParts().addAllDumpParts(dumpParts);
    dumpParts.clear();
  }

  private byte[] readTable(int length) throws IOException {
    checkLimit(length, MAX_TABLE_BYTES, "a table");
    return in.take(length);
  }

  /** Enters an event and returns its length, or reads another field and returns -1. */
  private int readBlockField() throws IOException {
    int tag = readVarint();
    if (tag == GOROUTINE) {
      tid = readVarint();
      return -1;
    }
    int length = readLength(tag);
    if (!cut && in.position() + length > blockEnd) {
      throw new InvalidProtocolBufferException("a field runs past the end of its block");
    }
    if (!isPresent(length)) {
      return -1;
    }
    if (tag != EVENT) {
      in.skip(length);
      return -1;
    }
    EventFields.require(tid > 0, "no goroutine");
    checkLimit(length, MAX_EVENT_BYTES, "an event");
    in.load(length);
    return length;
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
    in.load(WireInput.MAX_VARINT_BYTES);
    try {
      return (int) in.varint(in.limit);
    } catch (InvalidProtocolBufferException e) {
      if (in.remaining() > 0) {
        throw e;
      }
      cut = true;
      return 0;
    }
  }

  private boolean isPresent(int length) {
    cut |= length > in.remaining();
    return !cut;
  }

  private void checkLimit(int length, int limit, String what) {
    if (length > limit) {
      throw new ToolException(
          "%s: the trace holds %s of %s bytes, over the limit of %s MiB"
              .formatted(name, what, length, limit >> 20));
    }
  }
}
