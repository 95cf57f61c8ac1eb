package chanclock.cli.launch;

import chanclock.trace.proto.Trace;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Notices the traces in a folder whose processes have exited while other processes still run. */
public final class FinishedTraces {
  private final Path folder;
  private final Set<Path> known = new HashSet<>();
  private final Map<Path, ProcessHandle> writers = new HashMap<>();

  public FinishedTraces(Path folder) {
    this.folder = folder;
  }

  /**
   * Returns each such trace once. It leaves out one whose process it never saw alive, and one that
   * does not say how its process ended, since the launcher may yet add that.
   */
  public List<Path> poll() {
    TraceFiles.below(folder).stream().filter(it -> !known.contains(it)).forEach(this::findWriter);
    List<Path> finished =
        writers.keySet().stream().filter(it -> !writers.get(it).isAlive()).sorted().toList();
    finished.forEach(writers::remove);
    return finished.stream().filter(TraceFiles::hasEnding).toList();
  }

  private void findWriter(Path trace) {
    TraceFiles.header(trace)
        .filter(Trace::hasProcess)
        .ifPresent(
            header -> {
              known.add(trace);
              TraceFiles.ownProcess(header.getProcess().getPid())
                  .ifPresent(it -> writers.put(trace, it));
            });
  }
}
