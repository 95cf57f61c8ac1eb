package chanclock.cli.launch;

import chanclock.analyzer.result.Report;
import chanclock.analyzer.result.Summary;
import chanclock.instrumenter.Instrumented;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** An instrumented program or set of tests, ready to run. */
public sealed interface Launch permits ProgramLaunch, TestLaunch {
  /** Tells the tracer where to write. */
  String TRACE_VARIABLE = "CHANCLOCK_TRACE";

  Instrumented instrumented();

  /** Runs it on the user's own streams, with each process's trace going into the folder. */
  Outcome run(Path traceFolder);

  /** What there is to say even if no process left a trace. */
  default Report emptyReport(Outcome outcome) {
    List<String> warnings = new ArrayList<>(instrumented().warnings());
    if (outcome.traces().isEmpty()) {
      warnings.add("nothing ran that left a trace");
    }
    String root = instrumented().root().toString();
    return new Report(root, Summary.EMPTY, List.of(), List.of(), List.of(), warnings, false);
  }
}
