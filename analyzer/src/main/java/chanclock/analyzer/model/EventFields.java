package chanclock.analyzer.model;

import static com.google.protobuf.WireFormat.WIRETYPE_FIXED32;
import static com.google.protobuf.WireFormat.WIRETYPE_FIXED64;
import static com.google.protobuf.WireFormat.WIRETYPE_LENGTH_DELIMITED;
import static com.google.protobuf.WireFormat.WIRETYPE_VARINT;
import static java.nio.charset.StandardCharsets.UTF_8;

import chanclock.trace.proto.Event;
import chanclock.trace.proto.Kind;
import com.carrotsearch.hppc.LongArrayList;
import com.google.protobuf.CodedInputStream;
import com.google.protobuf.InvalidProtocolBufferException;
import com.google.protobuf.WireFormat;

/** The fields of the event being read. One instance serves a whole file. */
final class EventFields {
  /** Go's own limit on the cases of a select. */
  private static final int MAX_CASES = 1 << 16;

  /** Far more than a tracer lists, and few enough for a small heap. */
  private static final int MAX_REFERENCES = 1 << 21;

  // The values of each enum count up from 0, and protobuf adds UNRECOGNIZED.
  private static final int KINDS = Kind.values().length - 1;
  private static final int PHASES = Event.Phase.values().length - 1;
  private static final int OUTCOMES = Event.Outcome.values().length - 1;

  /** The bits that are clear in the tag of a varint field, if the tag takes one byte. */
  private static final int NOT_SHORT_VARINT = 0x87;

  /** By field number: the varint fields that hold one value. */
  private static final int SINGLE =
      0xfffe & ~(1 << Event.CASES_FIELD_NUMBER) & ~(1 << Event.AFTER_FIELD_NUMBER);

  final LongArrayList cases = new LongArrayList();
  final LongArrayList after = new LongArrayList();

  /** Null if there is none. */
  String text;

  /** By field number. Only those with a bit in {@link #present} are this event's. */
  private final long[] values = new long[Short.SIZE];

  private int present;

  /** Reads one event, which ends at this index of the input's window. */
  void read(WireInput in, int end) throws InvalidProtocolBufferException {
    present = cases.elementsCount = after.elementsCount = 0;
    text = null;
    readSingles(in, end);
    while (in.at < end) {
      readAnyField(in, end);
      readSingles(in, end);
    }
  }

  /** Refuses values that no tracer writes. */
  void check() throws InvalidProtocolBufferException {
    require(phase() >= 0 && phase() < PHASES, "an unknown phase");
    require(outcome() >= 0 && outcome() < OUTCOMES, "an unknown outcome");
    require(isPost() || (kind() > 0 && kind() < KINDS), "an unknown kind");
    require(get(Event.NUMBER_FIELD_NUMBER) >>> (Integer.SIZE - 1) == 0, "a number out of range");
    require(after.size() % 2 == 0, "half a reference");
  }

  int kind() {
    return (int) get(Event.KIND_FIELD_NUMBER);
  }

  int site() {
    return (int) get(Event.SITE_FIELD_NUMBER);
  }

  long object() {
    return get(Event.OBJECT_FIELD_NUMBER);
  }

  int number() {
    return (int) get(Event.NUMBER_FIELD_NUMBER);
  }

  int peer() {
    return (int) get(Event.PEER_FIELD_NUMBER);
  }

  long peerPc() {
    return get(Event.PEER_PC_FIELD_NUMBER);
  }

  int phase() {
    return (int) get(Event.PHASE_FIELD_NUMBER);
  }

  int outcome() {
    return (int) get(Event.OUTCOME_FIELD_NUMBER);
  }

  long value() {
    return CodedInputStream.decodeZigZag64(get(Event.VALUE_FIELD_NUMBER));
  }

  int chosen() {
    return (int) get(Event.CHOSEN_FIELD_NUMBER);
  }

  long other() {
    return get(Event.OTHER_FIELD_NUMBER);
  }

  boolean isPost() {
    return phase() == Event.Phase.POST_VALUE;
  }

  static void require(boolean condition, String fault) throws InvalidProtocolBufferException {
    if (!condition) {
      throw new InvalidProtocolBufferException("an event has " + fault);
    }
  }

  private long get(int field) {
    return (present & (1 << field)) == 0 ? 0 : values[field];
  }

  /** Most events are nothing but short varints, so this loop reads most of the file. */
  private void readSingles(WireInput in, int end) {
    byte[] bytes = in.bytes;
    int at = in.at;
    while (at + 1 < end) {
      int field = bytes[at] >> 3;
      if ((bytes[at] & NOT_SHORT_VARINT) != 0 || (SINGLE & (1 << field)) == 0) {
        break;
      }
      int last = at + 1;
      long value = bytes[last] & 0x7f;
      for (int shift = 7; bytes[last] < 0; shift += 7) {
        if (++last == end || shift >= Long.SIZE) {
          in.at = at;
          return;
        }
        value |= (bytes[last] & 0x7fL) << shift;
      }
      values[field] = value;
      present |= 1 << field;
      at = last + 1;
    }
    in.at = at;
  }

  private void readAnyField(WireInput in, int end) throws InvalidProtocolBufferException {
    int tag = (int) in.varint(end);
    int field = WireFormat.getTagFieldNumber(tag);
    require(field != 0, "a field without a number");
    switch (WireFormat.getTagWireType(tag)) {
      case WIRETYPE_VARINT -> put(field, in.varint(end));
      case WIRETYPE_LENGTH_DELIMITED -> readBytes(in, field, endOf(in.varint(end), in, end));
      case WIRETYPE_FIXED32 -> in.at = endOf(Integer.BYTES, in, end);
      case WIRETYPE_FIXED64 -> in.at = endOf(Long.BYTES, in, end);
      default -> require(false, "a field of an unknown type");
    }
  }

  private void readBytes(WireInput in, int field, int end) throws InvalidProtocolBufferException {
    if (field == Event.TEXT_FIELD_NUMBER) {
      text = new String(in.bytes, in.at, end - in.at, UTF_8);
    } else if (field == Event.CASES_FIELD_NUMBER || field == Event.AFTER_FIELD_NUMBER) {
      while (in.at < end) {
        put(field, in.varint(end));
      }
    }
    in.at = end;
  }

  private void put(int field, long value) throws InvalidProtocolBufferException {
    if (field == Event.CASES_FIELD_NUMBER) {
      require(cases.size() < MAX_CASES, "too many select cases");
      cases.add(value);
    } else if (field == Event.AFTER_FIELD_NUMBER) {
      require(after.size() < 2 * MAX_REFERENCES, "too many references");
      after.add(value);
    } else if (field < values.length) {
      values[field] = value;
      present |= 1 << field;
    }
  }

  private static int endOf(long length, WireInput in, int end)
      throws InvalidProtocolBufferException {
    require(length >= 0 && length <= end - in.at, "a field that runs past its end");
    return in.at + (int) length;
  }
}
