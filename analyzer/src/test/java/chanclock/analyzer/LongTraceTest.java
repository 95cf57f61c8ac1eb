package chanclock.analyzer;

import static org.assertj.core.api.Assertions.assertThat;

import chanclock.analyzer.model.Actor;
import chanclock.analyzer.model.TraceBuilder;
import chanclock.analyzer.model.TraceReader;
import chanclock.analyzer.result.Report;
import chanclock.analyzer.storage.ColumnSpace;
import chanclock.trace.proto.Kind;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What lets a long trace fit a small heap does not change its report. */
class LongTraceTest {
  private static final int REQUESTS = 6000;

  /** An accept loop that never waits. Each handler takes a lock, and the last one leaks. */
  private static TraceBuilder server() {
    TraceBuilder run = new TraceBuilder();
    run.main().at(1).make("unread", 0);
    Actor handler = run.main();
    for (int i = 0; i < REQUESTS; i++) {
      run.main().at(2).context("request " + i, "nil", 60_000_000_000L);
      handler = run.main().at(3).go().at(4).lock("mu").at(5).unlock("mu");
      if (i < REQUESTS - 1) {
        handler.at(6).cancel("request " + i).end();
      }
    }
    handler.at(7).blocks(Kind.SEND, "unread");
    return run.returned();
  }

  @Test
  void columnsInFilesGiveTheSameReport(@TempDir Path folder) {
    for (TraceBuilder run : List.of(server(), new RandomRun(1, 12, 9000).trace)) {
      byte[] bytes = run.message().toByteArray();

      Report onHeap = Analyzer.analyze(TraceReader.read("out.pb", bytes));
      Report inFiles =
          Analyzer.analyze(TraceReader.read("out.pb", bytes, new ColumnSpace(0, folder)));

      assertThat(onHeap.findings()).isNotEmpty();
      assertThat(inFiles).isEqualTo(onHeap);
    }
  }

  @Test
  void allHandlersOfAnAcceptLoopContend() {
    assertThat(Reports.findings(server())).containsExactly("happened leak 7");
    assertThat(Reports.of(server()).summary().mp()).isEqualTo(REQUESTS * (REQUESTS - 1L) / 2);
  }

  @Test
  void aBeginningCanBeReadAsIfItWereWhole() {
    byte[] bytes = server().message().toByteArray();
    byte[] beginning = Arrays.copyOf(bytes, bytes.length / 2 + 1);

    assertThat(TraceReader.read("out.pb", beginning).isPartial()).isTrue();
    assertThat(TraceReader.readIgnoringCut("out.pb", beginning).isPartial()).isFalse();
  }
}
