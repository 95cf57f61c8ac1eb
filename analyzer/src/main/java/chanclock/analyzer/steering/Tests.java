package chanclock.analyzer.steering;

import chanclock.analyzer.result.Finding;
import chanclock.analyzer.result.Goroutine;
import chanclock.analyzer.result.Step;
import java.util.List;
import java.util.stream.Stream;

/** Which tests to run again. A subtest may need its siblings, so whole top-level tests are run. */
public final class Tests {
  private Tests() {}

  /** The tests that a finding needs; none if it belongs to no test. */
  public static List<String> of(Finding finding) {
    return of(
        Stream.concat(
            Stream.of(finding.test()),
            Stream.concat(
                    finding.locations().stream(), finding.witness().stream().map(Step::location))
                .map(location -> location.goroutine().test())));
  }

  public static List<String> of(Stream<String> names) {
    return names
        .filter(name -> !name.isEmpty())
        .map(Goroutine::topLevelTest)
        .distinct()
        .sorted()
        .toList();
  }
}
