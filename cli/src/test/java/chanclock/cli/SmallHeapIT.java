package chanclock.cli;

import static org.assertj.core.api.Assertions.assertThat;

import chanclock.trace.TraceFormat;
import chanclock.trace.proto.Block;
import chanclock.trace.proto.Event;
import chanclock.trace.proto.Kind;
import chanclock.trace.proto.Trace;
import com.google.protobuf.ByteString;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** What a trace claims about sizes costs no memory and no time until the file bears it out. */
class SmallHeapIT {
  private static final Event START = Event.newBuilder().setKind(Kind.START).build();

  /** 2^31 - 1 as a varint. */
  private static final String HUGE = "ffffffff07";

  @TempDir Path folder;

  static Stream<Arguments> damaged() {
    Event.Builder select = Event.newBuilder().setKind(Kind.SELECT).addCases(2);
    return Stream.of(
        Arguments.of("a field has a negative length", raw("32" + "ffffffff0f" + "0801")),
        Arguments.of("past the end of its block", raw("3208" + "0801" + "12" + HUGE)),
        Arguments.of("runs past its end", raw("320c" + "0801" + "1208" + "0801" + "72" + HUGE)),
        Arguments.of("runs past its end", raw("320c" + "0801" + "1208" + "0801" + "52" + HUGE)),
        Arguments.of("no goroutine", goroutine(-1, List.of(START))),
        Arguments.of("a number out of range", ofMain(event(Kind.SEND).setNumber(1L << 40))),
        Arguments.of("a case that its select lacks", ofMain(select.clone().setChosen(1 << 30))),
        Arguments.of("too many select cases", ofMain(select.clone().addAllCases(ones(5_000_000)))),
        Arguments.of(
            "too many references", ofMain(event(Kind.ACQUIRE).addAllAfter(ones(5_000_000)))),
        Arguments.of("over the limit", ofMain(event(Kind.SHARE).setText("x".repeat(17 << 20)))));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("damaged")
  void damageIsRefused(String cause, ByteString trace) throws IOException {
    // The limit is on seconds of CPU, which a busy machine does not use up.
    holding(trace, "256m").sh("ulimit -t 10; analyze").refuses("out.pb", cause);
  }

  /** Runs a program that makes twice so many operations, with a heap of 48 MiB. */
  private Ran runLoop(int turns) {
    String loop = "c := make(chan int, 1); for range " + turns + " { c <- 1; <-c }";
    return Sandbox.module(folder)
        .write("main.go", "package main\nfunc main() { " + loop + " }\n")
        .with("CHANCLOCK_JAVA_OPTS", "-Xmx48m")
        .sh("chanclock run .");
  }

  @Test
  void aTraceMayBeSeveralTimesAsLargeAsTheHeap() {
    assertThat(runLoop(2_000_000).exits(0).err()).contains("no findings in 8000000 events");
  }

  @Test
  void aTraceThatTheHeapIsTooSmallForIsKept() {
    Sandbox project = Sandbox.at(folder);

    Ran ran = runLoop(9_000_000);

    ran.refuses("too large for a Java heap", "the trace is kept");
    assertThat(project.sh(ran.err().substring(ran.err().lastIndexOf("analyze "))).exits(0).out())
        .contains("no findings");
  }

  @Test
  void aReportThatTheHeapIsTooSmallForIsNotCalledBroken() {
    String many = "[" + "{},".repeat(2_000_000) + "{}]";
    Sandbox project =
        Sandbox.at(folder).write("big.json", "{\"version\":1,\"findings\":" + many + "}");

    project
        .with("CHANCLOCK_JAVA_OPTS", "-Xmx32m")
        .sh("chanclock merge big.json")
        .refuses("out of memory");
  }

  @Test
  void aHugeTableOrBlockThatIsNotThereIsACut() throws IOException {
    for (String tag : List.of("2a", "32")) {
      Ran ran = holding(raw(tag + HUGE + "0801"), "256m").chanclock("analyze", "").exits(0);
      assertThat(ran.warnings()).singleElement().asString().contains("cut short");
    }
  }

  @Test
  void hugeIdsAndCountsAreOnlyNames() throws IOException {
    int most = Integer.MAX_VALUE;
    List<Event> events =
        Stream.of(
                START.toBuilder().setPeer(most - 1).setPeerPc(Long.MAX_VALUE),
                event(Kind.GO).setValue(most - 2).setSite(most),
                event(Kind.MAKE).setObject(-1).setValue(Long.MAX_VALUE),
                event(Kind.SEND).setObject(-1).setNumber(most),
                event(Kind.WAITGROUP_ADD).setObject(1L << 40).setNumber(most).setValue(most),
                event(Kind.WAITGROUP_WAIT).setObject(1L << 40).setNumber(most))
            .map(Event.Builder::build)
            .toList();

    Ran ran = holding(goroutine(most, events), "256m").chanclock("analyze", "").exits(0);

    assertThat(ran.summary("goroutines")).isEqualTo(2);
  }

  @Test
  void aTraceTooLargeForTheHeapSaysHowToRaiseIt() throws IOException {
    Block.Builder block = Block.newBuilder().setGoroutine(1).addEvents(START);
    block.addAllEvents(Collections.nCopies(6_000_000, event(Kind.ACQUIRE).build()));
    ByteString trace = header().addBlocks(block).build().toByteString();

    holding(trace, "16m").sh("analyze").refuses("out.pb", "too large", "CHANCLOCK_JAVA_OPTS=-Xmx");
    holding(trace, "64m").sh("analyze").exits(0);
  }

  private Sandbox holding(ByteString trace, String heap) throws IOException {
    Files.write(folder.resolve("out.pb"), trace.toByteArray());
    return Sandbox.at(folder).with("CHANCLOCK_JAVA_OPTS", "-Xmx" + heap);
  }

  private static Trace.Builder header() {
    return Trace.newBuilder().setMagic(TraceFormat.MAGIC).setVersion(TraceFormat.VERSION);
  }

  private static ByteString raw(String hex) {
    return header().build().toByteString().concat(ByteString.fromHex(hex));
  }

  private static ByteString goroutine(int tid, List<Event> events) {
    Block.Builder block = Block.newBuilder().setGoroutine(tid).addAllEvents(events);
    return header().addBlocks(block).build().toByteString();
  }

  private static ByteString ofMain(Event.Builder event) {
    return goroutine(1, List.of(START, event.build()));
  }

  private static Event.Builder event(Kind kind) {
    return Event.newBuilder().setKind(kind);
  }

  private static List<Long> ones(int count) {
    return Collections.nCopies(count, 1L);
  }
}
