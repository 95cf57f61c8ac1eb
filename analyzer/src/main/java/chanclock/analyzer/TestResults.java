package chanclock.analyzer;

import chanclock.analyzer.model.Trace;
import chanclock.analyzer.result.RunStatus;
import chanclock.analyzer.result.TestResult;
import chanclock.trace.proto.Kind;
import chanclock.trace.proto.Status;
import java.util.ArrayList;
import java.util.List;

/** Reads from a trace how its tests ended. */
final class TestResults {
  // The values of a TEST_END.
  private static final int FAILED = 1;
  private static final int SKIPPED = 2;

  private TestResults() {}

  /** A test binary that a test starts often fails on purpose, so a child's tests are left out. */
  static RunStatus of(Trace trace) {
    Status.Ending ending = trace.status().getEnding();
    boolean isWhole = !trace.isPartial() && ending != Status.Ending.STILL_RUNNING;
    String binary = trace.process().getMainPackage();
    int[] begins = trace.ofKind(Kind.TEST_BEGIN);
    if (trace.process().getChild() || (begins.length == 0 && !binary.endsWith(".test"))) {
      return isWhole ? RunStatus.COMPLETE : RunStatus.INCOMPLETE;
    }
    String tested = binary.replaceFirst("\\.test$", "");
    boolean isOrderly = ending == Status.Ending.RETURNED || ending == Status.Ending.EXITED;
    boolean failed = isOrderly ? trace.status().getExitCode() != 0 : isWhole;
    int[] ends = trace.ofKind(Kind.TEST_END);
    List<TestResult> results = new ArrayList<>();
    int next = 0;
    for (int begin : begins) {
      while (next < ends.length && ends[next] < begin) {
        next++;
      }
      int g = trace.goroutine(begin);
      boolean hasEnded = next < ends.length && trace.goroutine(ends[next]) == g;
      // Only package testing knows whether an example printed what it should.
      boolean isUnknown = hasEnded ? failed && g == trace.goroutines().main() : !isWhole;
      if (!isUnknown && !trace.text(begin).contains("/")) {
        long value = hasEnded ? trace.value(ends[next]) : FAILED;
        results.add(new TestResult(tested, trace.text(begin), verdict(value, failed)));
      }
    }
    if (failed && results.stream().noneMatch(it -> it.verdict() == TestResult.Verdict.FAILED)) {
      results.add(TestResult.failed(tested, ""));
    }
    return new RunStatus(isWhole && isOrderly, results, List.of(), RunStatus.WHOLE);
  }

  /** A test may run others that it expects to fail, and the binary then passes. */
  private static TestResult.Verdict verdict(long value, boolean binaryFailed) {
    if (value == FAILED && binaryFailed) {
      return TestResult.Verdict.FAILED;
    }
    return value == SKIPPED ? TestResult.Verdict.SKIPPED : TestResult.Verdict.PASSED;
  }
}
