package chanclock.analyzer.result;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/**
 * How far the steered re-runs went.
 *
 * @param runs how many times the program ran, the first included
 * @param exhausted nothing was left to try: every prediction had its runs, and under {@code
 *     --explore} every order of every test was covered
 * @param tests what was run again
 */
public record Exploration(int runs, boolean exhausted, List<ExploredTests> tests) {
  public Exploration {
    tests = List.copyOf(tests);
  }

  public Exploration(int runs, boolean exhausted) {
    this(runs, exhausted, List.of());
  }

  public Exploration plus(Exploration other) {
    return new Exploration(
        runs + other.runs,
        exhausted && other.exhausted,
        Stream.concat(tests.stream(), other.tests.stream())
            .sorted(Comparator.comparing(ExploredTests::toString))
            .toList());
  }
}
