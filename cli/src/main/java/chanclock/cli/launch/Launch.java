package chanclock.cli.launch;

import chanclock.analyzer.result.Report;
import chanclock.analyzer.result.RunStatus;
import chanclock.analyzer.result.SchedulerClock;
import chanclock.analyzer.result.Summary;
import chanclock.analyzer.result.TestResult;
import chanclock.instrumenter.Instrumented;
import chanclock.instrumenter.toolchain.GoPackage;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/** An instrumented program or set of tests, ready to run. */
public sealed interface Launch permits ProgramLaunch, TestLaunch {
  /** Tells the tracer where to write. */
  String TRACE_VARIABLE = "CHANCLOCK_TRACE";

  /** Names the plan that steers a run. */
  String PLAN_VARIABLE = "CHANCLOCK_PLAN";

  /** Asks the tracer to tell when main or a test has stalled: see {@link Stalls}. */
  String WATCH_VARIABLE = "CHANCLOCK_WATCH";

  Instrumented instrumented();

  /** Runs it on the user's own streams, with each process's trace going into the folder. */
  Outcome run(Path traceFolder, Optional<Path> plan);

  /** Returns the name that {@link #binary} takes, given the main package that a trace names. */
  default String mainPackage(String traced) {
    return traced;
  }

  /**
   * The command for a re-run.
   *
   * @param mainPackage which binary, as {@link #mainPackage} names it
   * @param tests the top-level tests to run; none for all that the first run had
   */
  ProcessBuilder binary(
      String mainPackage, List<String> tests, Scratch scratch, SchedulerBuild variant);

  /** The command for a re-run on the real clock. */
  default ProcessBuilder binary(String mainPackage, List<String> tests, Scratch scratch) {
    return binary(mainPackage, tests, scratch, new SchedulerBuild(SchedulerClock.REAL, false));
  }

  /** Adds to what the traces say of a run, so that no failed one has a good status. */
  default RunStatus explainFailure(RunStatus traced, boolean failed) {
    if (!failed || !traced.failedTests().isEmpty() || !traced.failedBuilds().isEmpty()) {
      return traced;
    }
    String name =
        instrumented().targets().stream()
            .map(GoPackage::importPath)
            .collect(Collectors.joining(" "));
    return traced.plus(
        new RunStatus(true, List.of(TestResult.failed(name, "")), List.of(), traced.shard()));
  }

  /** Returns a report of the warnings that apply even if no process left a trace. */
  default Report emptyReport(Outcome outcome) {
    List<String> warnings = new ArrayList<>(instrumented().warnings());
    if (outcome.traces().isEmpty()) {
      warnings.add("nothing ran that left a trace");
    }
    String root = instrumented().root().toString();
    return new Report(root, Summary.EMPTY, List.of(), List.of(), List.of(), warnings, false);
  }
}
