package chanclock.cli.launch;

import chanclock.trace.CrashReport;
import chanclock.trace.ToolException;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/**
 * The place that {@code --trace} names. Processes write to a hidden folder on the same file system,
 * and the first trace gets the user's name as a second link while it is being written.
 */
public final class KeptTrace implements AutoCloseable {
  private static final long POLL_MILLIS = 10;

  private final Path destination;
  private final Scratch scratch;
  private final CompletableFuture<Boolean> ended = new CompletableFuture<>();
  private final CompletableFuture<Void> linking;

  public KeptTrace(Path destination) {
    this.destination = destination;
    boolean isFolder = Files.isDirectory(destination);
    if (Files.exists(destination) && !isFolder && !Files.isRegularFile(destination)) {
      throw new ToolException(destination + ": cannot keep the trace there: not a regular file");
    }
    scratch = Scratch.inside(isFolder ? destination : destination.getParent());
    Path traces = folder();
    linking =
        isFolder
            ? CompletableFuture.completedFuture(null)
            : CompletableFuture.runAsync(
                () -> linkFirst(traces), task -> new Thread(task, "trace").start());
  }

  /** Where the processes are to write. */
  public Path folder() {
    return scratch.folder("traces");
  }

  /** Moves the finished traces to the destination. */
  public List<Path> keep(List<Path> traces) {
    stopLinking();
    return TraceFiles.keep(traces, destination);
  }

  @Override
  public void close() {
    stopLinking();
    scratch.close();
  }

  private void stopLinking() {
    ended.complete(true);
    linking.join();
  }

  private void linkFirst(Path folder) {
    while (!ended.copy().completeOnTimeout(false, POLL_MILLIS, TimeUnit.MILLISECONDS).join()) {
      File[] traces =
          folder.toFile().listFiles(it -> it.getName().endsWith(".pb") && it.length() > 0);
      if (traces != null && traces.length > 0) {
        try {
          Files.deleteIfExists(CrashReport.beside(destination));
          Files.deleteIfExists(destination);
          Files.createLink(destination, traces[0].toPath());
        } catch (IOException noHardLinks) {
          return; // The file then appears when the run has ended.
        }
        return;
      }
    }
  }
}
