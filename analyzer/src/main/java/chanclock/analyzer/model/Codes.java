package chanclock.analyzer.model;

import chanclock.trace.proto.Kind;
import java.util.Arrays;

/** A row's code is its kind's number, or one of two more for a select that took a case. */
final class Codes {
  private static final int SELECTED_SEND = Kind.values().length;
  private static final int SELECTED_RECEIVE = SELECTED_SEND + 1;

  static final int COUNT = SELECTED_RECEIVE + 1;

  private static final Kind[] KINDS = table(Kind.SELECT, Kind.SELECT);
  private static final Kind[] ACTIONS = table(Kind.SEND, Kind.RECEIVE);

  private static final long[] KIND_BITS =
      Arrays.stream(KINDS).mapToLong(it -> it == Kind.UNRECOGNIZED ? 0 : bitOf(it)).toArray();

  private Codes() {}

  static long bitOf(Kind kind) {
    return 1L << kind.getNumber();
  }

  /** The {@link #bitOf} a code's kind. */
  static long kindBit(int code) {
    return KIND_BITS[code];
  }

  static byte ofSelectThatTook(boolean send) {
    return (byte) (send ? SELECTED_SEND : SELECTED_RECEIVE);
  }

  static Kind kind(int code) {
    return KINDS[code];
  }

  static Kind action(int code) {
    return ACTIONS[code];
  }

  private static Kind[] table(Kind selectedSend, Kind selectedReceive) {
    Kind[] kinds = Arrays.copyOf(Kind.values(), COUNT);
    kinds[SELECTED_SEND] = selectedSend;
    kinds[SELECTED_RECEIVE] = selectedReceive;
    return kinds;
  }
}
