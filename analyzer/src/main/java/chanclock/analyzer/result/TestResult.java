package chanclock.analyzer.result;

/**
 * How a top-level test ended.
 *
 * @param test empty for a program, or for a test binary that failed outside its tests
 */
public record TestResult(String packagePath, String test, Verdict verdict) {
  /** If a test ran several times, the last of its verdicts in this order counts. */
  public enum Verdict {
    SKIPPED,
    PASSED,
    FAILED
  }

  public static TestResult failed(String packagePath, String test) {
    return new TestResult(packagePath, test, Verdict.FAILED);
  }
}
