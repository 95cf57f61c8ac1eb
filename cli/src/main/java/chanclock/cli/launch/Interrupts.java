package chanclock.cli.launch;

import static java.util.concurrent.TimeUnit.SECONDS;

import chanclock.trace.ToolException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;

/** Makes Ctrl-C end the user's program and not chanclock, which still has a report to write. */
public final class Interrupts {
  /** How long a program may take to end by itself, and then again after SIGTERM. */
  private static final int GRACE_SECONDS = 3;

  private static final CompletableFuture<Integer> EXIT_CODE = new CompletableFuture<>();
  private static volatile boolean interrupted;

  private Interrupts() {}

  /**
   * Runs a process on the user's own streams, unless a reader takes its stdout, and returns its
   * exit code.
   */
  static int runInForeground(ProcessBuilder command, Optional<Consumer<InputStream>> outputReader) {
    command.inheritIO();
    outputReader.ifPresent(reader -> command.redirectOutput(ProcessBuilder.Redirect.PIPE));
    try {
      Process process = command.start();
      // A shutdown hook is the only portable way to detect a signal.
      Runtime.getRuntime().addShutdownHook(new Thread(() -> finishFirst(process)));
      OrphanGuard guard = new OrphanGuard(process);
      outputReader.ifPresent(reader -> reader.accept(process.getInputStream()));
      int exitCode = process.onExit().join().exitValue();
      guard.dismiss();
      return exitCode;
    } catch (IOException e) {
      throw ToolException.cannot("run", Path.of(command.command().get(0)), e);
    }
  }

  public static boolean wasInterrupted() {
    return interrupted;
  }

  /** Ends chanclock, whether or not a signal has already begun the shutdown. */
  public static void exit(int code) {
    EXIT_CODE.complete(code);
    System.exit(code);
  }

  private static void finishFirst(Process process) {
    if (!EXIT_CODE.isDone()) {
      interrupted = true;
      // The terminal signals the program too. A plain `kill` does not.
      unlessItEnds(process, ProcessHandle::destroy);
      unlessItEnds(process, ProcessHandle::destroyForcibly);
      Runtime.getRuntime().halt(EXIT_CODE.join());
    }
  }

  private static void unlessItEnds(Process process, Consumer<ProcessHandle> stop) {
    if (process.onExit().completeOnTimeout(process, GRACE_SECONDS, SECONDS).join().isAlive()) {
      process.descendants().forEach(stop);
      stop.accept(process.toHandle());
    }
  }
}
