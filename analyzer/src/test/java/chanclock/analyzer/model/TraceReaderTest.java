package chanclock.analyzer.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import chanclock.analyzer.Analyzer;
import chanclock.analyzer.RandomRun;
import chanclock.analyzer.result.FindingKind;
import chanclock.analyzer.result.Report;
import chanclock.trace.ToolException;
import chanclock.trace.proto.Block;
import chanclock.trace.proto.Event;
import chanclock.trace.proto.Kind;
import chanclock.trace.proto.Status;
import com.google.protobuf.ByteString;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

class TraceReaderTest {
  private final TraceBuilder run = new TraceBuilder();

  @Test
  void mergesPreAndPostAcrossBlocksAndAppendedStatus() {
    run.main().make("x", 0).go().send("x");
    run.main().blocks(Kind.RECEIVE, "x");
    Event.Builder post =
        Event.newBuilder().setPhase(Event.Phase.POST).setNumber(1).setPeer(2).setPeerPc(1);
    var tail =
        chanclock.trace.proto.Trace.newBuilder()
            .addBlocks(Block.newBuilder().setGoroutine(1).addEvents(post))
            .setStatus(Status.newBuilder().setEnding(Status.Ending.SIGNALLED))
            .addPadding(ByteString.copyFrom(new byte[100]));
    var head = run.stopped(Status.Stop.SIZE_CAP).message().toByteString();

    Trace trace = read(head.concat(tail.build().toByteString()).toByteArray());

    int receive = trace.goroutines().last(0);
    assertThat(trace.isPending(receive)).isFalse();
    assertThat(trace.partner(receive)).isEqualTo(trace.goroutines().last(1));
    assertThat(trace.status().getEnding()).isEqualTo(Status.Ending.SIGNALLED);
    assertThat(trace.status().getStop()).isEqualTo(Status.Stop.SIZE_CAP);
  }

  @Test
  void aPostMayNameItsKindThoughNoTracersDoes() {
    run.main().make("x", 1).blocks(Kind.SEND, "x");
    run.main().add(Kind.SEND, "x", event -> event.setPhase(Event.Phase.POST).setNumber(1));

    Trace trace = run.build();

    assertThat(trace.count(Kind.SEND)).isEqualTo(1);
    assertThat(trace.tookEffect(trace.goroutines().last(0))).isTrue();
  }

  @Test
  void everyRowKeepsItsGoroutineAndValue() {
    Random random = new Random(1);
    List<List<Long>> expected = new ArrayList<>();
    for (int g = 1; g <= 60; g++) {
      Actor actor = run.main().go();
      for (int left = g % 20 == 0 ? 70_000 : random.nextInt(12); left > 0; left--) {
        long value = g == 40 || random.nextBoolean() ? 0 : random.nextLong() >> random.nextInt(64);
        actor.numbered(Kind.TIMER_SET, "timer", value);
        expected.add(List.of((long) g, value));
      }
    }

    Trace trace = run.build();

    assertThat(
            IntStream.of(trace.ofKind(Kind.TIMER_SET))
                .mapToObj(op -> List.of((long) trace.goroutine(op), trace.value(op)))
                .toList())
        .isEqualTo(expected);
  }

  @Test
  void aPartnerProvesThatAPendingSelectWasServed() {
    run.main().make("x", 0).make("y", 0).go().select(1, "y?", "x!").neverWakes();
    run.main().receive("x");

    Trace trace = run.build();

    int select = trace.goroutines().last(1);
    assertThat(trace.isServed(select)).isTrue();
    assertThat(trace.chosen(select)).isEqualTo(1);
    assertThat(trace.goroutines().blockedIn(1)).isEqualTo(Trace.NONE);
  }

  @Test
  void refusesWhatIsNotATrace(@TempDir Path folder) throws IOException {
    assertRefused(folder.resolve("missing.pb"), "no such file");
    assertRefused(folder, "not a regular file");
    assertRefused(Files.writeString(folder.resolve("empty.pb"), ""), "empty");
    assertRefused(Files.writeString(folder.resolve("text.pb"), "\nhello"), "not a chanclock trace");
    byte[] newer = run.message().toBuilder().setVersion(2).build().toByteArray();
    assertRefused(Files.write(folder.resolve("newer.pb"), newer), "version 2, newer");
    run.main().add(Kind.SEND, "x", event -> event.setKindValue(99));
    assertRefused(Files.write(folder.resolve("bad.pb"), run.message().toByteArray()), "damaged");
  }

  @Test
  void refusesAnOversizedEvent() {
    run.main().add(Kind.SHARE, "x", event -> event.setText("x".repeat(17 << 20)));

    assertThatThrownBy(run::build).hasMessageContaining("over the limit of 16 MiB");
  }

  @Test
  void hugeIdsAndCapacitiesAllocateNothing() {
    run.main()
        .add(Kind.MAKE, "x", event -> event.setValue(Long.MAX_VALUE))
        .edit(event -> event.setObject(-1))
        .add(Kind.GO, "nil", event -> event.setValue(Integer.MAX_VALUE).setSite(-1))
        .add(Kind.RECEIVE, "x", event -> event.setNumber(Integer.MAX_VALUE))
        .answering(new Actor.Ref(-5, Integer.MAX_VALUE));

    assertThat(Analyzer.analyze(run.build()).summary().goroutines()).isEqualTo(2);
  }

  @Test
  void aTraceCutAnywhereIsAnalysedAsFarAsItIsWhole() {
    byte[] whole = new RandomRun(1, 4, 40).trace.returned().message().toByteArray();
    int header = "chanclock".length() + 4;
    long events = 0;
    int partial = 0;
    for (int length = header; length < whole.length; length++) {
      Report report = Analyzer.analyze(read(Arrays.copyOf(whole, length)));
      assertThat(report.summary().events()).isGreaterThanOrEqualTo(events);
      events = report.summary().events();
      if (report.partial()) {
        partial++;
        assertThat(report.warnings()).singleElement().asString().contains("cut short");
        assertThat(report.findings()).allMatch(each -> each.kind() == FindingKind.SEND_ON_CLOSED);
      }
    }
    assertThat(partial).isGreaterThan(whole.length - header - 10);
  }

  @Test
  @Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
  void mutatedBytesGiveAReportOrAClearError() {
    Random random = new Random(1);
    int reports = 0;
    for (int seed = 0; seed < 20; seed++) {
      TraceBuilder sample = new RandomRun(seed, 6, 60).trace;
      byte[] original = (seed % 2 == 0 ? sample : sample.returned()).message().toByteArray();
      for (int round = 0; round < 100; round++) {
        byte[] bytes = original.clone();
        for (int i = random.nextInt(3); i >= 0; i--) {
          bytes[random.nextInt(bytes.length)] = (byte) random.nextInt(round % 2 == 0 ? 32 : 256);
        }
        reports += analyses(bytes) ? 1 : 0;
      }
    }
    assertThat(reports).isBetween(200, 1800);
  }

  /** Byte mutations seldom get past the parser, so this one scrambles whole fields. */
  @Test
  @Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
  void nonsenseEventsGiveAReport() {
    Random random = new Random(2);
    for (int round = 0; round < 2000; round++) {
      var file = run.message().toBuilder().clearBlocks();
      file.setStatus(Status.newBuilder().setEndingValue(random.nextInt(3)));
      for (int tid = 1; tid <= 4; tid++) {
        Block.Builder block = Block.newBuilder().setGoroutine(tid);
        block.addEvents(nonsense(random).setKind(Kind.START));
        for (int pc = random.nextInt(7); pc >= 0; pc--) {
          block.addEvents(nonsense(random).setPhaseValue(pc == 0 ? 1 : random.nextInt(8) / 7));
        }
        file.addBlocks(block);
      }
      assertThat(analyses(file.build().toByteArray())).isTrue();
    }
  }

  private static Event.Builder nonsense(Random random) {
    return Event.newBuilder()
        .setKindValue(2 + random.nextInt(Kind.TEST_END_VALUE - 1))
        .setObject(random.nextInt(5))
        .setOther(random.nextInt(5))
        .setNumber(random.nextInt(4))
        .setPeer(random.nextInt(6))
        .setPeerPc(random.nextInt(6))
        .setOutcomeValue(Math.max(0, random.nextInt(12) - 7))
        .setValue(random.nextInt(7) - 2)
        .setText(random.nextBoolean() ? "" : "Test/sub")
        .addCases(random.nextInt(10))
        .addCases(random.nextInt(10))
        .addAfter(random.nextInt(12))
        .addAfter(random.nextInt(6));
  }

  private static boolean analyses(byte[] bytes) {
    try {
      Trace trace = read(bytes);
      Analyzer.analyze(trace);
      Analyzer.clocks(trace);
      return true;
    } catch (ToolException e) {
      assertThat(e).hasMessageStartingWith("out.pb: ");
      return false;
    }
  }

  private static Trace read(byte[] bytes) {
    return TraceReader.read("out.pb", bytes);
  }

  private static void assertRefused(Path file, String cause) {
    assertThatThrownBy(() -> TraceReader.read(file))
        .isInstanceOf(ToolException.class)
        .hasMessageStartingWith(file + ": ")
        .hasMessageContaining(cause);
  }
}
