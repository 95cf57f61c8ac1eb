package chanclock.cli.launch;

import static org.assertj.core.api.Assertions.assertThat;

import chanclock.trace.proto.Status;
import chanclock.trace.proto.Trace;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FinishedTracesTest {
  @TempDir Path folder;

  private Path write(String name, long pid, Status.Ending ending) throws IOException {
    Trace.Builder status = Trace.newBuilder().setStatus(Status.newBuilder().setEnding(ending));
    Trace.Builder process =
        Trace.newBuilder().setProcess(chanclock.trace.proto.Process.newBuilder().setPid(pid));
    return Files.write(
        folder.resolve(name),
        status.build().toByteString().concat(process.build().toByteString()).toByteArray());
  }

  @Test
  void aProcessThatRanHereMayHaveExitedBeforeItWasSeen() throws IOException {
    Path quick = write("quick.pb", Integer.MAX_VALUE, Status.Ending.SIGNALLED);

    assertThat(new FinishedTraces(folder, true).poll()).containsExactly(quick);
  }

  @Test
  void aTraceIsFinishedOnceItsOwnProcessHasExitedWithAnEnding() throws Exception {
    Process writer = new ProcessBuilder("cat").start();
    Path ended = write("ended.pb", writer.pid(), Status.Ending.SIGNALLED);
    write("killed.pb", writer.pid(), Status.Ending.ENDING_UNKNOWN);
    write("foreign.pb", Integer.MAX_VALUE, Status.Ending.SIGNALLED);
    FinishedTraces traces = new FinishedTraces(folder, false);

    assertThat(traces.poll()).isEmpty();
    writer.getOutputStream().close();
    writer.waitFor();

    assertThat(traces.poll()).containsExactly(ended);
    assertThat(traces.poll()).isEmpty();
  }
}
