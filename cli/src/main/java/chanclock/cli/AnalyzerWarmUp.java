package chanclock.cli;

import chanclock.analyzer.Analyzer;
import chanclock.analyzer.model.TraceReader;
import chanclock.cli.launch.TraceFiles;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/**
 * Has the JIT compile the analyzer while the user's program still runs. Most of the analysis of a
 * million events is otherwise spent in code that is not compiled yet. So once a trace has grown
 * large, its beginning is analysed a few times, and the results are dropped.
 */
final class AnalyzerWarmUp implements AutoCloseable {
  /** A smaller trace is analysed before the JIT would gain anything. */
  private static final int LARGE_BYTES = 3 << 20;

  private static final int ROUNDS = 3;

  private final Path folder;
  private final Poller poller = new Poller();
  private int roundsLeft = ROUNDS;

  AnalyzerWarmUp(Path folder) {
    this.folder = folder;
    poller.start("warm-up", 1, this::warmUp);
  }

  /** Does not wait for a round that is under way. */
  @Override
  public void close() {
    poller.cancel();
  }

  private void warmUp() {
    try {
      Optional<Path> large =
          TraceFiles.below(folder).stream()
              .filter(trace -> trace.toFile().length() > LARGE_BYTES)
              .findFirst();
      if (large.isPresent()) {
        if (--roundsLeft == 0) {
          poller.cancel();
        }
        Analyzer.analyze(TraceReader.readAsWhole("a warm-up", beginningOf(large.get())));
      }
    } catch (IOException | RuntimeException | OutOfMemoryError ignored) {
      // The file is being written, so the bytes may be torn. The real analysis reports real faults.
    }
  }

  private static byte[] beginningOf(Path trace) throws IOException {
    try (InputStream in = Files.newInputStream(trace)) {
      return in.readNBytes(LARGE_BYTES);
    }
  }
}
