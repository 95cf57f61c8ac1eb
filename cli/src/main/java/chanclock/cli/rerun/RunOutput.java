package chanclock.cli.rerun;

import static java.nio.charset.StandardCharsets.UTF_8;

import chanclock.trace.ToolException;
import java.io.BufferedOutputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/**
 * Where the output of a re-run goes. It is kept in a file, so that a failure can be read from it.
 */
final class RunOutput {
  private static final int TAIL_BYTES = 1 << 20;

  /** A child of the program may keep its stderr open. */
  private static final int DRAIN_MILLIS = 1000;

  private final Path file;
  private final Rerunner.Streams streams;
  private CompletableFuture<Void> copying = CompletableFuture.completedFuture(null);

  RunOutput(Path file, Rerunner.Streams streams) {
    this.file = file;
    this.streams = streams;
  }

  Process start(ProcessBuilder command) {
    switch (streams) {
      case HIDDEN -> command.redirectErrorStream(true).redirectOutput(file.toFile());
      case SHOWN -> command.inheritIO().redirectError(ProcessBuilder.Redirect.PIPE);
      case DEBUGGER -> command.inheritIO();
    }
    try {
      Process process = command.start();
      process.getOutputStream().close();
      if (streams == Rerunner.Streams.SHOWN) {
        copying =
            CompletableFuture.runAsync(
                () -> show(process.getErrorStream()), work -> new Thread(work).start());
      }
      return process;
    } catch (IOException e) {
      throw ToolException.cannot("run", Path.of(command.command().get(0)), e);
    }
  }

  /** Waits until all that the process wrote has been shown. */
  void finish() {
    copying.completeOnTimeout(null, DRAIN_MILLIS, TimeUnit.MILLISECONDS).join();
  }

  /** The end of what was kept: all the output of a hidden run, and the stderr of a shown one. */
  String tail() {
    if (!Files.exists(file)) {
      return "";
    }
    try (InputStream in = Files.newInputStream(file)) {
      in.skipNBytes(Math.max(0, Files.size(file) - TAIL_BYTES));
      ByteArrayOutputStream text = new ByteArrayOutputStream();
      PlaybackHeaders.copyWithout(in, text);
      return text.toString(UTF_8);
    } catch (IOException e) {
      throw ToolException.cannot("read", file, e);
    }
  }

  private void show(InputStream errors) {
    try (OutputStream kept = Files.newOutputStream(file)) {
      OutputStream both =
          new OutputStream() {
            @Override
            public void write(int b) throws IOException {
              write(new byte[] {(byte) b}, 0, 1);
            }

            @Override
            public void write(byte[] bytes, int from, int length) throws IOException {
              kept.write(bytes, from, length);
              System.err.write(bytes, from, length);
            }
          };
      PlaybackHeaders.copyWithout(errors, new BufferedOutputStream(both));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
