package chanclock.analyzer.predict;

import static chanclock.analyzer.model.Trace.NONE;

import chanclock.analyzer.checks.Words;
import chanclock.analyzer.model.Trace;
import chanclock.analyzer.result.Certainty;
import chanclock.analyzer.result.Finding;
import chanclock.analyzer.result.FindingKind;
import chanclock.analyzer.result.Location;
import chanclock.analyzer.result.Wait;
import chanclock.trace.proto.Kind;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Puts the bug that a world has reached into the words of a finding, as yet without a witness. */
final class BugWords {
  private final Recording run;
  private final Trace trace;
  private final World world;

  BugWords(Recording run, World world) {
    this.run = run;
    this.trace = run.trace;
    this.world = world;
  }

  Finding describe(Bug bug) {
    return bug instanceof Bug.Misuse misuse
        ? describeMisuse(misuse)
        : describeStandstill((Bug.Standstill) bug);
  }

  private Finding describeMisuse(Bug.Misuse misuse) {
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

  private Finding describeStandstill(Bug.Standstill stuck) {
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
          .filter(other -> !startsAfter(other, op))
          .map(other -> awaited(op, other))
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

  /** Whether an operation's goroutine would be started only once a blocked one had gone on. */
  private boolean startsAfter(int op, int blocked) {
    return IntStream.iterate(trace.goroutine(op), this::isUnstarted, run.goroutines::parent)
        .limit(run.goroutines.count())
        .anyMatch(g -> run.goroutines.parent(g) == trace.goroutine(blocked));
  }

  private boolean isUnstarted(int g) {
    return g != NONE && world.next(g) == run.goroutines.first(g);
  }

  private Location awaited(int blocked, int other) {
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
}
