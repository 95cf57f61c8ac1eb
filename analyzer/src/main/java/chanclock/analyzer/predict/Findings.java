package chanclock.analyzer.predict;

import static chanclock.analyzer.model.Trace.NONE;

import chanclock.analyzer.checks.Words;
import chanclock.analyzer.model.Trace;
import chanclock.analyzer.result.Certainty;
import chanclock.analyzer.result.Finding;
import chanclock.analyzer.result.FindingKind;
import chanclock.analyzer.result.Location;
import chanclock.analyzer.result.Position;
import chanclock.analyzer.result.Step;
import chanclock.analyzer.result.Wait;
import chanclock.trace.proto.Kind;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Collects the bugs that worlds have reached, one for each kind and set of source positions. */
final class Findings {
  /** Leaks and deadlocks count as one kind: which it is depends on what main does meanwhile. */
  private record Cause(FindingKind kind, Set<Position> positions) {
    Cause {
      kind = kind == FindingKind.LEAK ? FindingKind.DEADLOCK : kind;
    }

    boolean covers(Cause other) {
      return kind == other.kind && positions.containsAll(other.positions);
    }
  }

  private final Recording run;
  private final Trace trace;
  private final Contests contests;
  private final List<Cause> known = new ArrayList<>();
  private final List<Finding> found = new ArrayList<>();

  Findings(Recording run) {
    this.run = run;
    this.trace = run.trace;
    contests = new Contests(run);
  }

  /** Keeps a finding from being found again. */
  void know(Finding finding) {
    known.add(cause(finding.kind(), finding.locations()));
  }

  /** Adds a bug if it is new and a witness can force it, and says whether it is now known. */
  boolean add(Bug bug, World world, Collection<Integer> pivots, Leeway leeway) {
    Finding finding =
        bug instanceof Bug.Misuse misuse ? describe(misuse) : describe((Bug.Standstill) bug, world);
    Cause cause =
        cause(
            finding.kind(),
            bug instanceof Bug.Standstill stuck
                ? stuck.core().stream().map(op -> trace.location(op, NONE, "")).toList()
                : finding.locations());
    if (known.stream().anyMatch(other -> other.covers(cause))) {
      return true;
    }
    Causes causes = new Causes(run, world, contests, pivots, bug);
    if (leeway != Leeway.BOLD && causes.canBeUpset()) {
      return false;
    }
    known.add(cause);
    found.add(finding.with(Certainty.POSSIBLE, new Witness(causes).steps()));
    return true;
  }

  /** Hands over those added since the last call. */
  List<Finding> take() {
    List<Finding> taken = List.copyOf(found);
    found.clear();
    return taken;
  }

  List<Step> witness(Bug bug, World world, Collection<Integer> pivots) {
    return new Witness(new Causes(run, world, contests, pivots, bug)).steps();
  }

  private Finding describe(Bug.Misuse misuse) {
    int op = misuse.fault().op();
    int other = misuse.other();
    Location fault = location(op, misuse.fault().caseIndex());
    String operand = fault.operand();
    String message =
        switch (trace.kind(op)) {
          case CLOSE ->
              "Closing "
                  + Words.channel(operand)
                  + " can panic, because two goroutines can both find it still open.";
          case UNLOCK, READ_UNLOCK ->
              "Unlocking "
                  + Words.lock(operand)
                  + " can be fatal, because nothing makes it come after the lock.";
          case WAITGROUP_ADD ->
              trace.value(op) > 0
                  ? "Adding to "
                      + Words.waitGroup(operand)
                      + " races with a Wait, which can return without it."
                  : "The counter of "
                      + Words.waitGroup(operand)
                      + " can go below zero, because nothing makes this Done come after its Add.";
          default ->
              "A send on "
                  + Words.channel(operand)
                  + " can panic, because another schedule closes the channel first.";
        };
    return finding(misuse.kind(), message, List.of(fault, location(other, NONE)), List.of());
  }

  private Finding describe(Bug.Standstill stuck, World world) {
    Map<Integer, Integer> firstAtSite = new LinkedHashMap<>();
    Stream.concat(stuck.core().stream(), stuck.waits().keySet().stream())
        .filter(op -> trace.kind(op) != Kind.START)
        .forEach(op -> firstAtSite.putIfAbsent(trace.site(op), op));
    List<Location> locations = new ArrayList<>();
    List<Wait> waits = new ArrayList<>();
    firstAtSite.values().forEach(op -> locations.addAll(Words.blockedAt(trace, op)));
    // A cycle is listed whole, though all its goroutines may be at one line.
    Stream<Integer> core = stuck.core().stream().filter(op -> trace.kind(op) != Kind.START);
    for (int op : Stream.concat(core, firstAtSite.values().stream()).distinct().toList()) {
      stuck.waits().get(op).stream()
          .map(other -> awaited(op, other, world))
          .collect(
              Collectors.toMap(
                  Location::position, on -> on, (first, second) -> first, LinkedHashMap::new))
          .values()
          .forEach(on -> waits.add(new Wait(location(op, NONE), on)));
    }
    String doing = Words.doing(trace, stuck.core().get(0));
    int size = stuck.core().size();
    String message =
        size > 1
            ? size + " goroutines can end up waiting for each other, one of them " + doing + "."
            : "Under another schedule a goroutine is left blocked "
                + doing
                + ", and nothing can wake it.";
    return finding(
        stuck.hangs() || stuck.isCycle() ? FindingKind.DEADLOCK : FindingKind.LEAK,
        message,
        locations,
        waits);
  }

  private Location awaited(int blocked, int other, World world) {
    if (run.acquires(blocked)) {
      return trace.location(other, world.isDone(other) ? "holder" : "waiting writer");
    }
    return location(world.next(trace.goroutine(other)), NONE);
  }

  private Location location(int op, int caseIndex) {
    return trace.location(op, caseIndex, Words.role(trace, op, caseIndex));
  }

  private static Finding finding(
      FindingKind kind, String message, List<Location> locations, List<Wait> waits) {
    return new Finding(
        kind,
        Certainty.POSSIBLE,
        message,
        locations,
        1,
        Words.test(locations),
        List.of(),
        List.of(),
        waits,
        List.of());
  }

  /** A misuse is known by the call at fault, and a send also by the close. */
  private static Cause cause(FindingKind kind, List<Location> locations) {
    boolean byAll =
        kind == FindingKind.DEADLOCK
            || kind == FindingKind.LEAK
            || kind == FindingKind.SEND_ON_CLOSED;
    return new Cause(
        kind,
        locations.stream()
            .limit(byAll ? locations.size() : 1)
            .map(Location::position)
            .collect(Collectors.toSet()));
  }
}
