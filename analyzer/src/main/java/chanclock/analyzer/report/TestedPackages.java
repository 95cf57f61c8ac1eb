package chanclock.analyzer.report;

import chanclock.analyzer.result.Finding;
import chanclock.analyzer.result.Frame;
import chanclock.analyzer.result.Goroutine;
import chanclock.analyzer.result.Location;
import chanclock.analyzer.result.Position;
import chanclock.analyzer.result.RunStatus;
import chanclock.analyzer.result.TestResult;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Tells in which package's tests a finding was made. A finding itself names only its test. */
public final class TestedPackages {
  private TestedPackages() {}

  /**
   * Prefers a package that has a test of that name, and then one whose test files the finding
   * names, and then one of which it names any code.
   */
  public static Optional<String> of(
      Finding finding, Collection<String> candidates, RunStatus status) {
    String test = Goroutine.topLevelTest(finding.test());
    Set<String> havingTest =
        status.tests().stream()
            .filter(it -> !test.isEmpty() && it.test().equals(test))
            .map(TestResult::packagePath)
            .collect(Collectors.toSet());
    List<Position> places = finding.locations().stream().flatMap(TestedPackages::placesOf).toList();
    List<Position> inTests = places.stream().filter(it -> it.file().endsWith("_test.go")).toList();
    return candidates.stream()
        .max(
            Comparator.comparing((String path) -> havingTest.contains(path))
                .thenComparing(path -> anyIn(inTests, path))
                .thenComparing(path -> anyIn(places, path)));
  }

  private static Stream<Position> placesOf(Location at) {
    return Stream.concat(
        Stream.of(at.position()),
        Stream.concat(at.stack().stream(), at.goroutine().stack().stream()).map(Frame::position));
  }

  private static boolean anyIn(List<Position> places, String path) {
    return places.stream().anyMatch(it -> it.packagePath().replaceFirst("_test$", "").equals(path));
  }
}
