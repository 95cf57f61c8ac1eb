package chanclock.cli;

import chanclock.analyzer.Analyzer;
import chanclock.analyzer.model.TraceReader;
import chanclock.analyzer.predict.SearchLimit;
import chanclock.cli.launch.TraceFiles;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.Optional;
import java.util.concurrent.TimeUnit;

/**
 * Has Java load and compile the analyzer while the user's program still runs. That is otherwise
 * most of the time that an analysis takes, up to about a million events. So the beginning of the
 * live trace is analysed a few times, and the results are dropped.
 */
final class AnalyzerWarmUp implements AutoCloseable {
  /** So much of a trace is analysed. Only a trace this large makes the JIT optimise. */
  private static final int LARGE_BYTES = 3 << 20;

  /** Before each round on a small trace. A short run is thus never disturbed. */
  private static final long PAUSE_NANOS = TimeUnit.SECONDS.toNanos(1);

  /** So many rounds are made on small traces, and so many on large ones. */
  private static final int ROUNDS = 3;

  // The last round may overlap the real analysis, so it must be short, and leave that enough heap.
  private static final SearchLimit LIMIT = SearchLimit.of(1_000_000);
  private static final long MIN_HEAP_BYTES = 512 << 20;

  private final Path folder;
  private final Poller poller = new Poller();
  private int smallRounds;
  private int largeRounds;
  private long idleSince = System.nanoTime();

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
      Optional<Path> largest =
          TraceFiles.below(folder).stream()
              .max(Comparator.comparingLong(it -> it.toFile().length()));
      if (largest.isPresent() && takeRound(largest.get().toFile().length() > LARGE_BYTES)) {
        Analyzer.analyze(
            TraceReader.readIgnoringCut("a warm-up", beginningOf(largest.get())), LIMIT);
        idleSince = System.nanoTime();
      }
    } catch (IOException | RuntimeException | OutOfMemoryError ignored) {
      // The file is being written, so the bytes may be torn. The real analysis reports real faults.
    }
  }

  /** Whether a round is due, which it then counts. */
  private boolean takeRound(boolean isLarge) {
    if (isLarge) {
      if (++largeRounds == ROUNDS) {
        poller.cancel();
      }
      return true;
    }
    boolean isDue = smallRounds < ROUNDS && System.nanoTime() - idleSince > PAUSE_NANOS;
    smallRounds += isDue ? 1 : 0;
    return isDue;
  }

  private static byte[] beginningOf(Path trace) throws IOException {
    try (InputStream in = Files.newInputStream(trace)) {
      return in.readNBytes(LARGE_BYTES);
    }
  }
}
