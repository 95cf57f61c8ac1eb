package chanclock.cli.launch;

import chanclock.trace.proto.Trace;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Notices the traces in a folder whose processes have exited while other processes still run. */
public final class FinishedTraces {
  private final Path folder;
  private final boolean runsHere;
  private final Set<Path> known = new HashSet<>();
  private final Map<Path, Optional<ProcessHandle>> writers = new HashMap<>();

  /**
   * Watches a folder.
   *
   * @param runsHere no -exec takes the processes to another machine or container, whose pids mean
   *     nothing here
   */
  public FinishedTraces(Path folder, boolean runsHere) {
    this.runsHere = runsHere;
    this.folder = folder;
  }

  /**
   * Returns each such trace once. It leaves out one whose process may be alive where it cannot be
   * seen, and one that does not say how its process ended, since the launcher may yet add that.
   */
  public List<Path> poll() {
    TraceFiles.below(folder).stream().filter(it -> !known.contains(it)).forEach(this::findWriter);
    List<Path> finished =
        writers.keySet().stream()
            .filter(it -> writers.get(it).filter(ProcessHandle::isAlive).isEmpty())
            .sorted()
            .toList();
    finished.forEach(writers::remove);
    return finished.stream().filter(TraceFiles::hasEnding).toList();
  }

  private void findWriter(Path trace) {
    TraceFiles.header(trace)
        .filter(Trace::hasProcess)
        .ifPresent(
            header -> {
              known.add(trace);
              Optional<ProcessHandle> writer = TraceFiles.ownProcess(header.getProcess().getPid());
              // A test may have started its child in a container, or as a daemon.
              if (writer.isPresent() || (runsHere && !header.getProcess().getChild())) {
                writers.put(trace, writer);
              }
            });
  }
}
