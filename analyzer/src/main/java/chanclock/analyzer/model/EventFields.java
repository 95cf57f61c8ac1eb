package chanclock.analyzer.model;

import chanclock.trace.proto.Event;
import chanclock.trace.proto.Kind;
import com.carrotsearch.hppc.LongArrayList;
import com.google.protobuf.CodedInputStream;
import com.google.protobuf.InvalidProtocolBufferException;
import com.google.protobuf.WireFormat;
import java.io.IOException;

/** The fields of the event being read. One instance serves a whole file. */
final class EventFields {
  // Tags. A varint's wire type is 0.
  private static final int KIND = Event.KIND_FIELD_NUMBER << 3;
  private static final int SITE = Event.SITE_FIELD_NUMBER << 3;
  private static final int OBJECT = Event.OBJECT_FIELD_NUMBER << 3;
  private static final int NUMBER = Event.NUMBER_FIELD_NUMBER << 3;
  private static final int PEER = Event.PEER_FIELD_NUMBER << 3;
  private static final int PEER_PC = Event.PEER_PC_FIELD_NUMBER << 3;
  private static final int PHASE = Event.PHASE_FIELD_NUMBER << 3;
  private static final int OUTCOME = Event.OUTCOME_FIELD_NUMBER << 3;
  private static final int VALUE = Event.VALUE_FIELD_NUMBER << 3;
  private static final int CASE = Event.CASES_FIELD_NUMBER << 3;
  private static final int CHOSEN = Event.CHOSEN_FIELD_NUMBER << 3;
  private static final int OTHER = Event.OTHER_FIELD_NUMBER << 3;
  private static final int AFTER = Event.AFTER_FIELD_NUMBER << 3;
  private static final int PACKED_CASES = CASE | WireFormat.WIRETYPE_LENGTH_DELIMITED;
  private static final int PACKED_AFTER = AFTER | WireFormat.WIRETYPE_LENGTH_DELIMITED;
  private static final int TEXT =
      (Event.TEXT_FIELD_NUMBER << 3) | WireFormat.WIRETYPE_LENGTH_DELIMITED;

  /** Go's own limit on the cases of a select. */
  private static final int MAX_CASES = 1 << 16;

  final LongArrayList cases = new LongArrayList();
  final LongArrayList after = new LongArrayList();
  int kind;
  int site;
  long object;
  long number;
  int peer;
  long peerPc;
  int phase;
  int outcome;
  long value;
  int chosen;
  long other;
  String text = "";

  /** Reads one event, up to the stream's current limit. */
  void read(CodedInputStream in) throws IOException {
    kind = site = peer = phase = outcome = chosen = 0;
    object = number = peerPc = value = other = 0;
    cases.elementsCount = after.elementsCount = 0;
    text = "";
    for (int tag = in.readTag(); tag != 0; tag = in.readTag()) {
      switch (tag) {
        case KIND -> kind = in.readEnum();
        case SITE -> site = in.readUInt32();
        case OBJECT -> object = in.readUInt64();
        case NUMBER -> number = in.readUInt64();
        case PEER -> peer = in.readUInt32();
        case PEER_PC -> peerPc = in.readUInt64();
        case PHASE -> phase = in.readEnum();
        case OUTCOME -> outcome = in.readEnum();
        case VALUE -> value = in.readSInt64();
        case CASE -> cases.add(in.readUInt64());
        case PACKED_CASES -> readPacked(in, cases);
        case CHOSEN -> chosen = in.readUInt32();
        case OTHER -> other = in.readUInt64();
        case AFTER -> after.add(in.readUInt64());
        case PACKED_AFTER -> readPacked(in, after);
        case TEXT -> text = in.readString();
        default -> in.skipField(tag);
      }
    }
    require(Event.Phase.forNumber(phase) != null, "an unknown phase");
    require(Event.Outcome.forNumber(outcome) != null, "an unknown outcome");
    require(isPost() || (kind != 0 && Kind.forNumber(kind) != null), "an unknown kind");
    require(number >= 0 && number <= Integer.MAX_VALUE, "a number out of range");
    require(cases.size() <= MAX_CASES, "too many select cases");
    require(after.size() % 2 == 0, "half a reference");
  }

  boolean isPost() {
    return phase == Event.Phase.POST_VALUE;
  }

  static void require(boolean condition, String fault) throws InvalidProtocolBufferException {
    if (!condition) {
      throw new InvalidProtocolBufferException("an event has " + fault);
    }
  }

  private static void readPacked(CodedInputStream in, LongArrayList values) throws IOException {
    int outer = in.pushLimit(in.readRawVarint32());
    while (in.getBytesUntilLimit() > 0) {
      values.add(in.readUInt64());
    }
    in.popLimit(outer);
  }
}
