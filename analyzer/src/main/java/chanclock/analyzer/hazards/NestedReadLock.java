package chanclock.analyzer.hazards;

import chanclock.analyzer.hazards.Nestings.Nesting;
import chanclock.analyzer.model.Trace;
import chanclock.analyzer.result.Clue;
import chanclock.analyzer.result.Finding;
import chanclock.analyzer.result.FindingKind;
import chanclock.analyzer.result.Location;
import chanclock.analyzer.result.Position;
import chanclock.analyzer.result.Role;
import chanclock.trace.proto.Kind;
import chanclock.trace.proto.Site;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** One goroutine read-locks twice a lock whose class has a writer. */
final class NestedReadLock implements HazardCheck {
  private static final String READS_TWICE = "reads twice";
  private static final String WRITES = "writes";

  @Override
  public Set<FindingKind> leadsTo() {
    return Set.of(FindingKind.DEADLOCK);
  }

  /** A clue's subject is the lock's class. */
  @Override
  public List<Clue> clues(Run run) {
    Trace trace = run.trace;
    List<Clue> clues = new ArrayList<>();
    for (Nesting nesting : run.nestings()) {
      int lock = trace.object(nesting.inner());
      if (lock == trace.object(nesting.outer())
          && run.locks.isRead(nesting.outer())
          && run.locks.isRead(nesting.inner())) {
        List<Location> locations =
            List.of(
                trace.location(nesting.inner(), Trace.NONE),
                trace.location(nesting.outer(), Role.HOLDER));
        clues.add(
            new Clue(
                FindingKind.NESTED_READ_LOCK,
                READS_TWICE,
                List.of(run.classOf(lock)),
                nesting.guards(),
                locations));
      }
    }
    addWriters(run, clues);
    return clues;
  }

  /**
   * The other half may be in another trace, so every class that can be read-locked has its writers
   * listed.
   */
  private static void addWriters(Run run, List<Clue> clues) {
    Trace trace = run.trace;
    Set<String> readable =
        trace.program().getFilesList().stream()
            .flatMap(file -> file.getSitesList().stream())
            .filter(site -> site.getMethod().equals("RLock"))
            .map(Site::getObjectClass)
            .collect(Collectors.toCollection(HashSet::new));
    clues.forEach(clue -> readable.add(clue.subjects().get(0)));
    if (readable.isEmpty() || trace.count(Kind.LOCK) == 0) {
      return;
    }
    run.locks.forFirstOfEachStack(
        EnumSet.of(Kind.LOCK),
        op -> !trace.isTryLock(op),
        (op, held) -> {
          int lock = trace.object(op);
          if (readable.contains(run.classOf(lock))
              && !run.isTestCode(op)
              && !run.isUnderConstruction(op)) {
            List<Location> writer = List.of(trace.location(op, Role.WRITER));
            clues.add(
                new Clue(
                    FindingKind.NESTED_READ_LOCK,
                    WRITES,
                    List.of(run.classOf(lock)),
                    run.guards(op, held, lock),
                    writer));
          }
        });
  }

  @Override
  public List<Finding> fromClues(List<Clue> clues) {
    List<Finding> hazards = new ArrayList<>();
    Set<List<Position>> reported = new HashSet<>();
    for (Clue reader : clues.stream().filter(clue -> clue.fact().equals(READS_TWICE)).toList()) {
      clues.stream()
          .filter(
              writer -> writer.fact().equals(WRITES) && writer.subjects().equals(reader.subjects()))
          .filter(writer -> !Guards.exclude(reader.guards(), writer.guards()))
          .findFirst()
          .filter(writer -> reported.add(reader.positions()))
          .ifPresent(writer -> hazards.add(hazard(reader, writer)));
    }
    return hazards;
  }

  private static Finding hazard(Clue reader, Clue writer) {
    Location inner = reader.locations().get(0);
    String message =
        "A goroutine read-locks %s twice. A writer that comes in between waits for the first and blocks the second."
            .formatted(Hazards.nameOf(inner));
    return Hazards.hazard(
        FindingKind.NESTED_READ_LOCK,
        message,
        List.of(inner, reader.locations().get(1), writer.locations().get(0)));
  }
}
