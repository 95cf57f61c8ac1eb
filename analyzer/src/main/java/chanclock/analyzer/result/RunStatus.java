package chanclock.analyzer.result;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import java.util.stream.Stream;

/**
 * What became of the work that a report is about, whatever it found.
 *
 * @param complete false if any of the work or of a trace is missing
 * @param failedBuilds import paths
 * @param shard "2/4", or {@link #WHOLE}
 */
public record RunStatus(
    boolean complete, List<TestResult> tests, List<String> failedBuilds, String shard) {
  public static final String WHOLE = "1/1";
  public static final RunStatus COMPLETE = new RunStatus(true, List.of(), List.of(), WHOLE);
  public static final RunStatus INCOMPLETE = new RunStatus(false, List.of(), List.of(), WHOLE);

  public RunStatus {
    Map<TestResult, TestResult> worst =
        new TreeMap<>(
            Comparator.comparing(TestResult::packagePath).thenComparing(TestResult::test));
    tests.forEach(
        it -> worst.merge(it, it, BinaryOperator.maxBy(Comparator.comparing(TestResult::verdict))));
    tests = List.copyOf(worst.values());
    failedBuilds = failedBuilds.stream().distinct().sorted().toList();
    complete &= failedBuilds.isEmpty();
  }

  public List<TestResult> tests(TestResult.Verdict verdict) {
    return tests.stream().filter(it -> it.verdict() == verdict).toList();
  }

  public List<TestResult> failedTests() {
    return tests(TestResult.Verdict.FAILED);
  }

  /** Whether all the work was done, and none of it failed. */
  public boolean isGood() {
    return complete && failedTests().isEmpty();
  }

  /** The work of both. It is a shard only if both are the same one. */
  public RunStatus plus(RunStatus other) {
    return new RunStatus(
        complete && other.complete,
        Stream.concat(tests.stream(), other.tests.stream()).toList(),
        Stream.concat(failedBuilds.stream(), other.failedBuilds.stream()).toList(),
        shard.equals(other.shard) ? shard : WHOLE);
  }

  public RunStatus inShard(String name) {
    return new RunStatus(complete, tests, failedBuilds, name);
  }

  public RunStatus incomplete() {
    return new RunStatus(false, tests, failedBuilds, shard);
  }
}
