package chanclock.analyzer.explore;

import chanclock.analyzer.steering.Journal;
import java.util.Optional;
import java.util.regex.Pattern;

/** Picks from a failed run's output the line that says why. */
final class FailureMessage {
  private static final int LONGEST = 200;
  private static final Pattern FAILED_TEST = Pattern.compile("(?m)^ *--- FAIL: (\\S+)");
  private static final Pattern CRASH =
      Pattern.compile("(?m)^((?:panic|fatal error): .*?)(?: \\[recovered.*)?$");

  private FailureMessage() {}

  /** Returns a message such as "TestOrder failed: order_test.go:12: got 2, want 1". */
  static String of(Rerun run) {
    String output = run.output().strip();
    String why =
        run.journal()
            .firstFailure()
            .map(Journal.Failure::text)
            .or(() -> crashIn(output))
            .orElseGet(() -> output.substring(output.lastIndexOf('\n') + 1))
            .replaceAll("\\s+", " ");
    return failedTestIn(output).map(test -> test + " failed: ").orElse("")
        + why.substring(0, Math.min(why.length(), LONGEST));
  }

  static Optional<String> crashIn(String output) {
    return CRASH.matcher(output).results().map(it -> it.group(1)).findFirst();
  }

  /** The innermost subtest of the first test that failed. */
  static Optional<String> failedTestIn(String output) {
    return FAILED_TEST
        .matcher(output)
        .results()
        .map(it -> it.group(1))
        .reduce((first, next) -> next.startsWith(first + "/") ? next : first);
  }
}
