package chanclock.cli.launch;

import chanclock.trace.CrashReport;
import chanclock.trace.ToolException;
import chanclock.trace.proto.Status;
import chanclock.trace.proto.Trace;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;

/**
 * Copies the trace of a process that is still running, with a snapshot if the process gives one.
 */
public final class LiveTrace {
  private static final String REQUEST = ".request";
  private static final String ANSWER = ".answer";

  /** The tracer's watchdog looks for a request three times a second. */
  private static final Duration TIME_TO_NOTICE = Duration.ofMillis(1500);

  /** A snapshot includes a garbage collection, which is slow in a large server. */
  private static final Duration TIME_TO_ANSWER = Duration.ofSeconds(30);

  private static final Duration POLL = Duration.ofMillis(20);

  private LiveTrace() {}

  /** Returns nothing if the process has ended. */
  public static Optional<Path> copyIfRunning(Path trace, Supplier<Path> copy) {
    try {
      Optional<Trace> header = TraceFiles.header(trace);
      if (header.isEmpty()
          || header.get().getStatus().getEnding() != Status.Ending.ENDING_UNKNOWN) {
        return Optional.empty();
      }
      // The process may know the file by another link.
      File own = new File(header.get().getProcess().getTracePath());
      Path written = own.isFile() && Files.isSameFile(own.toPath(), trace) ? own.toPath() : trace;
      Path crash = CrashReport.beside(written);
      if (!Files.isRegularFile(crash) || Files.size(crash) > 0) {
        return Optional.empty();
      }
      // A process in another container has no pid here, but it can answer.
      Path answer = Path.of(written + ANSWER);
      if (ask(Path.of(written + REQUEST), answer)) {
        Path made = copy.get();
        Stalls.take(trace, answer, made, Status.Ending.STILL_RUNNING);
        return Optional.of(made);
      }
      if (!isAlive(header.get().getProcess().getPid(), crash)) {
        return Optional.empty();
      }
      Path made = Files.copy(trace, copy.get(), StandardCopyOption.REPLACE_EXISTING);
      TraceFiles.explainUnknownEnding(made, Status.Ending.STILL_RUNNING);
      return Optional.of(made);
    } catch (IOException e) {
      throw ToolException.cannot("read", trace, e);
    }
  }

  private static boolean ask(Path request, Path answer) throws IOException {
    if (!Files.isWritable(request.toAbsolutePath().getParent())) {
      return false;
    }
    Files.deleteIfExists(answer);
    Files.write(request, new byte[0]);
    await(() -> !Files.exists(request), TIME_TO_NOTICE);
    return !Files.deleteIfExists(request)
        && await(() -> answer.toFile().length() > 0, TIME_TO_ANSWER);
  }

  /** A process that began after the crash file was made has only been given the same pid. */
  private static boolean isAlive(long pid, Path crash) throws IOException {
    Instant made = Files.getLastModifiedTime(crash).toInstant().plusSeconds(2);
    return ProcessHandle.of(pid)
        .filter(process -> process.info().startInstant().filter(made::isBefore).isEmpty())
        .isPresent();
  }

  private static boolean await(BooleanSupplier condition, Duration limit) {
    Instant deadline = Instant.now().plus(limit);
    while (!condition.getAsBoolean() && Instant.now().isBefore(deadline)) {
      LockSupport.parkNanos(POLL.toNanos());
    }
    return condition.getAsBoolean();
  }
}
