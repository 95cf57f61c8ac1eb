package chanclock.cli.launch;

import static java.nio.file.StandardCopyOption.REPLACE_EXISTING;

import chanclock.trace.CrashReport;
import chanclock.trace.ToolException;
import chanclock.trace.proto.Process;
import chanclock.trace.proto.Status;
import chanclock.trace.proto.Trace;
import com.google.protobuf.CodedInputStream;
import com.google.protobuf.WireFormat;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Finds, annotates and keeps the trace files of a run. */
public final class TraceFiles {
  private TraceFiles() {}

  /** An empty file is left by a process that was killed before its first write. */
  public static List<Path> below(Path folder) {
    try (Stream<Path> files = Files.walk(folder.resolve("."))) {
      return files
          .map(Path::normalize)
          .filter(file -> file.toString().endsWith(".pb") && Files.isRegularFile(file))
          .filter(file -> file.toFile().length() > 0)
          .sorted()
          .toList();
    } catch (IOException e) {
      throw ToolException.cannot("list", folder, e);
    } catch (UncheckedIOException e) {
      throw ToolException.cannot("list", folder, e.getCause());
    }
  }

  /** The NAME of NAME.PID.pb. */
  public static String binaryOf(Path trace) {
    return trace.getFileName().toString().replaceFirst("(\\.\\d+)*\\.pb$", "");
  }

  /** Records what only the launcher knows of how a process ended. */
  public static void explainUnknownEnding(Path trace, Status.Ending ending) {
    try {
      if (!hasEnding(trace)) {
        Trace addition =
            Trace.newBuilder().setStatus(Status.newBuilder().setEnding(ending)).build();
        Files.write(trace, addition.toByteArray(), StandardOpenOption.APPEND);
      }
    } catch (IOException e) {
      throw ToolException.cannot("write", trace, e);
    }
  }

  static boolean hasEnding(Path trace) {
    return header(trace)
        .filter(it -> it.getStatus().getEnding() != Status.Ending.ENDING_UNKNOWN)
        .isPresent();
  }

  /** The process with a trace's pid. Under -exec, that may be of another machine or container. */
  public static Optional<ProcessHandle> ownProcess(long pid) {
    return ProcessHandle.current().descendants().filter(it -> it.pid() == pid).findAny();
  }

  /** Whether a test binary of that package wrote the trace. */
  public static boolean isOfTests(Path trace, String packagePath) {
    return header(trace)
        .map(it -> it.getProcess().getMainPackage().replaceFirst("\\.test$", ""))
        .equals(Optional.of(packagePath));
  }

  /** The status and process with which a tracer begins its file; nothing if this one has none. */
  static Optional<Trace> header(Path trace) {
    if (!Files.isRegularFile(trace)) {
      return Optional.empty();
    }
    Trace.Builder header = Trace.newBuilder();
    try (InputStream file = Files.newInputStream(trace)) {
      CodedInputStream in = CodedInputStream.newInstance(file);
      for (int tag = in.readTag(); tag != 0 && !header.hasProcess(); tag = in.readTag()) {
        switch (WireFormat.getTagFieldNumber(tag)) {
          case Trace.STATUS_FIELD_NUMBER -> header.setStatus(Status.parseFrom(in.readByteArray()));
          case Trace.PROCESS_FIELD_NUMBER ->
              header.setProcess(Process.parseFrom(in.readByteArray()));
          default -> in.skipField(tag);
        }
      }
    } catch (IOException unreadable) {
      return Optional.empty(); // The reader of the whole trace will say why.
    }
    return Optional.of(header.build());
  }

  /** Moves one trace to the destination, or several into a folder of that name. */
  public static List<Path> keep(List<Path> traces, Path destination) {
    return keep(traces, destination, traces.size() > 1 || Files.isDirectory(destination));
  }

  public static List<Path> keepInFolder(List<Path> traces, Path folder) {
    return keep(traces, folder, true);
  }

  private static List<Path> keep(List<Path> traces, Path destination, boolean asFolder) {
    List<Path> kept = new ArrayList<>();
    try {
      for (Path trace : traces) {
        Path target = asFolder ? inFolder(destination, trace, kept) : destination;
        if (Files.exists(target) && !Files.isRegularFile(target)) {
          throw new ToolException(target + ": cannot keep the trace there: not a regular file");
        }
        Files.write(trace, CrashReport.fieldsBeside(trace), StandardOpenOption.APPEND);
        Files.deleteIfExists(CrashReport.beside(target)); // It would be another run's.
        kept.add(Files.move(trace, target, REPLACE_EXISTING));
      }
    } catch (IOException e) {
      throw ToolException.cannot("write", destination, e);
    }
    return kept;
  }

  private static Path inFolder(Path folder, Path trace, List<Path> taken) throws IOException {
    if (Files.isRegularFile(folder)) {
      Files.delete(folder); // The user named it to be written over.
    }
    String name = binaryOf(trace); // Without the process id, so that the next run replaces it.
    Path target = Files.createDirectories(folder).resolve(name + ".pb");
    for (int copy = 2; taken.contains(target); copy++) {
      target = folder.resolve(name + "." + copy + ".pb");
    }
    return target;
  }
}
