package chanclock.analyzer.hazards;

import chanclock.analyzer.blocking.Blocking;
import chanclock.analyzer.blocking.Survivor;
import chanclock.analyzer.result.Finding;
import chanclock.analyzer.result.FindingKind;
import chanclock.analyzer.result.Goroutine;
import chanclock.analyzer.result.Location;
import chanclock.analyzer.result.Position;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** A goroutine that outlives its test or main, and is not stuck. */
final class LeftRunning implements HazardCheck {
  /** A goroutine in a loop may be anywhere in it, so its start is what makes two alike. */
  private record Origin(Position startedAt, String test) {
    static Origin of(Survivor survivor) {
      Goroutine g = survivor.locations().get(0).goroutine();
      Position start =
          g.startedAt().isKnown() ? g.startedAt() : survivor.locations().get(0).position();
      return new Origin(start, Goroutine.topLevelTest(g.test()));
    }
  }

  @Override
  public List<Finding> atEnd(Blocking blocking) {
    return blocking.survivors().stream()
        .collect(Collectors.groupingBy(Origin::of, LinkedHashMap::new, Collectors.toList()))
        .values()
        .stream()
        .map(LeftRunning::hazard)
        .toList();
  }

  private static Finding hazard(List<Survivor> alike) {
    String test = alike.get(0).locations().get(0).goroutine().test();
    String message =
        "%s %s, %s."
            .formatted(
                alike.size() == 1 ? "A goroutine outlives" : alike.size() + " goroutines outlive",
                test.isEmpty() ? "main" : test,
                alike.get(0).doing());
    Set<Position> seen = new HashSet<>();
    List<Location> locations =
        alike.stream()
            .flatMap(it -> it.locations().stream())
            .filter(it -> seen.add(it.position()))
            .toList();
    return Hazards.hazard(FindingKind.LEFT_RUNNING, message, locations, alike.size());
  }
}
