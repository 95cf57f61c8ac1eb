package chanclock.cli;

import chanclock.analyzer.Analyzer;
import chanclock.analyzer.model.TraceReader;
import chanclock.analyzer.predict.SearchLimit;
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

  // The last round may overlap the real analysis, so it must be short, and leave that enough heap.
  private static final SearchLimit LIMIT = SearchLimit.of(1_000_000);
  private static final long MIN_HEAP_BYTES = 512 << 20;

  private final Path folder;
  private final Poller poller = new Poller();
  private int roundsLeft = ROUNDS;

  AnalyzerWarmUp(Path folder) {
    this.folder = folder;
    if (Runtime.getRuntime().maxMemory() >= MIN_HEAP_BYTES) {
      poller.start("warm-up", 1, this::warmUp);
    }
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
        Analyzer.analyze(TraceReader.readIgnoringCut("a warm-up", beginningOf(large.get())), LIMIT);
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
