package chanclock.cli;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import java.util.concurrent.CompletableFuture;

/** Repeats a task on a thread of its own until it is closed. */
final class Poller implements AutoCloseable {
  private static final long POLL_MILLIS = 100;

  private final CompletableFuture<Boolean> closed = new CompletableFuture<>();
  private CompletableFuture<Void> polling = CompletableFuture.completedFuture(null);

  /**
   * @param restFactor the thread rests for so many times as long as the task last took
   */
  void start(String name, int restFactor, Runnable task) {
    polling =
        CompletableFuture.runAsync(
            () -> repeat(task, restFactor), loop -> new Thread(loop, name).start());
  }

  /** A long task asks this, so that it can return early. */
  boolean isClosed() {
    return closed.isDone();
  }

  /** Repeats the task no more, but lets it finish if it is running. */
  void cancel() {
    closed.complete(true);
  }

  /** Waits for the task, if it is running. */
  @Override
  public void close() {
    cancel();
    polling.join();
  }

  private void repeat(Runnable task, int restFactor) {
    long rest = POLL_MILLIS;
    while (!closed.copy().completeOnTimeout(false, rest, MILLISECONDS).join()) {
      long start = System.nanoTime();
      task.run();
      rest = Math.max(POLL_MILLIS, restFactor * (System.nanoTime() - start) / 1_000_000);
    }
  }
}
