package chanclock.analyzer.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import chanclock.trace.TraceFormat;
import chanclock.trace.proto.Block;
import chanclock.trace.proto.Event;
import com.google.protobuf.ByteString;
import com.google.protobuf.CodedOutputStream;
import com.google.protobuf.InvalidProtocolBufferException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

/** The hand-written decoder reads what protobuf's generated one does. */
class TraceParserTest {
  private static final ByteString HEADER =
      chanclock.trace.proto.Trace.newBuilder()
          .setMagic(TraceFormat.MAGIC)
          .setVersion(TraceFormat.VERSION)
          .build()
          .toByteString();

  private final Random random = new Random(1);

  @Test
  void fieldsInAnyOrderAndOfAnyLengthAcrossWindows() throws IOException {
    ByteString bytes = HEADER;
    for (int tid = 1; tid <= 150; tid++) {
      List<ByteString> events = new ArrayList<>();
      for (int i = random.nextInt(100); i > 0; i--) {
        events.add(randomEvent());
      }
      bytes = bytes.concat(block(tid * tid, events, randomLength()));
    }

    TraceParser parser = parser(bytes, bytes.size());

    for (Block block : chanclock.trace.proto.Trace.parseFrom(bytes).getBlocksList()) {
      for (Event event : block.getEventsList()) {
        assertThat(parser.next()).isTrue();
        assertThat(parser.tid()).isEqualTo(block.getGoroutine());
        assertThat(message(parser.event())).isEqualTo(known(event));
      }
    }
    assertThat(List.of(parser.next(), parser.isCut())).containsOnly(false);
  }

  @Test
  void aDamagedEventIsReadAsProtobufReadsItOrRefused() throws IOException {
    int refused = 0;
    for (int round = 0; round < 5000; round++) {
      byte[] event = randomEvent().concat(ByteString.fromHex("0801")).toByteArray();
      event[random.nextInt(event.length)] = (byte) random.nextInt(256);
      Event ours = decodedByUs(event);
      Event theirs = decodedByProtobuf(event);
      if (ours == null) {
        refused++;
      } else if (theirs != null) {
        assertThat(ours).as(HexFormat.of().formatHex(event)).isEqualTo(known(theirs));
      }
    }
    assertThat(refused).isBetween(500, 2500);
  }

  @Test
  void fieldsInTheTracersOrderWithNumbersOfEverySize() throws IOException {
    int[] order = {7, 1, 2, 3, 4, 5, 6, 7};
    for (int round = 0; round < 5000; round++) {
      ByteString.Output bytes = ByteString.newOutput();
      CodedOutputStream out = CodedOutputStream.newInstance(bytes);
      for (int field : order) {
        if (random.nextInt(3) > 0) {
          out.writeUInt64(field, random.nextLong() >>> (30 + random.nextInt(34)));
        }
      }
      out.flush();
      byte[] whole = bytes.toByteString().toByteArray();
      // What follows an event must not be read as the rest of it.
      byte[] event = Arrays.copyOf(whole, Math.max(0, whole.length - random.nextInt(2)));
      Event theirs = decodedByProtobuf(event);

      assertThat(decodedByUs(event))
          .as(HexFormat.of().formatHex(event))
          .isEqualTo(theirs == null ? null : known(theirs));
    }
  }

  @Test
  void skimmingCountsWhatReadingDoes() throws IOException {
    List<ByteString> events = new ArrayList<>();
    int operations = 0;
    for (int i = 0; i < 30_000; i++) {
      Event.Builder event = Event.newBuilder().setText("x".repeat(random.nextInt(140)));
      if (random.nextBoolean()) {
        operations++;
        events.add(event.setKindValue(1 + random.nextInt(30)).build().toByteString());
      } else {
        events.add(ByteString.fromHex("3802").concat(event.build().toByteString()));
      }
    }
    ByteString bytes = HEADER.concat(block(1, events, 0));
    TraceParser parser = parser(bytes, bytes.size());

    int read = 0;
    int skimmed = 0;
    while (parser.next()) {
      read += parser.event().isPost() ? 0 : 1;
      skimmed += parser.skimOperations();
    }

    assertThat(read + skimmed).isEqualTo(operations);
    assertThat(skimmed).isGreaterThan(read);
  }

  @Test
  void aFileThatShrinksIsRefused() {
    ByteString bytes = HEADER.concat(ByteString.copyFrom(new byte[10]));

    assertThatThrownBy(() -> parser(bytes, 2L * bytes.size()))
        .hasRootCauseMessage("the file shrank while it was read");
  }

  private ByteString randomEvent() throws IOException {
    ByteString.Output bytes = ByteString.newOutput();
    CodedOutputStream out = CodedOutputStream.newInstance(bytes);
    for (int i = random.nextInt(8); i > 0; i--) {
      int field = 1 + random.nextInt(18);
      switch (random.nextInt(12)) {
        case 0 -> out.writeFixed32(field, random.nextInt());
        case 1 -> out.writeFixed64(field, random.nextLong());
        case 2 ->
            out.writeString(
                field, "é".repeat(field == Event.TEXT_FIELD_NUMBER ? randomLength() : 2) + ".");
        default -> out.writeUInt64(field, random.nextLong() >>> random.nextInt(Long.SIZE));
      }
    }
    out.flush();
    return bytes.toByteString().concat(packedLists());
  }

  private ByteString packedLists() {
    Event.Builder event = Event.newBuilder();
    for (int i = random.nextInt(12) - 8; i > 0; i--) {
      event.addCases(random.nextInt(300)).addAfter(random.nextLong());
    }
    return event.build().toByteString();
  }

  /** Now and then longer than the window. */
  private int randomLength() {
    return random.nextInt(random.nextInt(200) == 0 ? 100_000 : 100);
  }

  private static ByteString block(int tid, List<ByteString> events, int padding)
      throws IOException {
    ByteString body = Block.newBuilder().setGoroutine(tid).build().toByteString();
    for (ByteString event : events) {
      body = body.concat(field(Block.EVENTS_FIELD_NUMBER, event));
    }
    body = body.concat(field(Block.PADDING_FIELD_NUMBER, ByteString.copyFrom(new byte[padding])));
    return field(chanclock.trace.proto.Trace.BLOCKS_FIELD_NUMBER, body);
  }

  private static ByteString field(int number, ByteString value) throws IOException {
    byte[] bytes = new byte[CodedOutputStream.computeBytesSize(number, value)];
    CodedOutputStream.newInstance(bytes).writeBytes(number, value);
    return ByteString.copyFrom(bytes);
  }

  private static TraceParser parser(ByteString bytes, long size) throws IOException {
    return new TraceParser("out.pb", new WireInput(bytes.newInput(), size), null);
  }

  private static Event decodedByUs(byte[] event) throws IOException {
    ByteString bytes = HEADER.concat(block(1, List.of(ByteString.copyFrom(event)), 0));
    try {
      TraceParser parser = parser(bytes, bytes.size());
      assertThat(parser.next()).isTrue();
      return message(parser.event());
    } catch (InvalidProtocolBufferException e) {
      return null;
    }
  }

  private static Event decodedByProtobuf(byte[] event) throws IOException {
    try {
      return Event.parseFrom(new ByteArrayInputStream(event));
    } catch (InvalidProtocolBufferException e) {
      return null;
    }
  }

  /** Without its unknown fields, and the bits of a number that the reader would refuse. */
  private static Event known(Event event) {
    return Event.newBuilder()
        .setKindValue(event.getKindValue())
        .setSite(event.getSite())
        .setObject(event.getObject())
        .setNumber(event.getNumber() & Integer.MAX_VALUE)
        .setPeer(event.getPeer())
        .setPeerPc(event.getPeerPc())
        .setPhaseValue(event.getPhaseValue())
        .setOutcomeValue(event.getOutcomeValue())
        .setValue(event.getValue())
        .addAllCases(event.getCasesList())
        .setChosen(event.getChosen())
        .setOther(event.getOther())
        .addAllAfter(event.getAfterList())
        .setText(event.getText())
        .build();
  }

  private static Event message(EventFields fields) {
    return Event.newBuilder()
        .setKindValue(fields.kind())
        .setSite(fields.site())
        .setObject(fields.object())
        .setNumber(fields.number() & Integer.MAX_VALUE)
        .setPeer(fields.peer())
        .setPeerPc(fields.peerPc())
        .setPhaseValue(fields.phase())
        .setOutcomeValue(fields.outcome())
        .setValue(fields.value())
        .addAllCases(LongStream.of(fields.cases.toArray()).boxed().toList())
        .setChosen(fields.chosen())
        .setOther(fields.other())
        .addAllAfter(LongStream.of(fields.after.toArray()).boxed().toList())
        .setText(fields.text == null ? "" : fields.text)
        .build();
  }
}
