package chanclock.analyzer.blocking;

import static chanclock.analyzer.model.Trace.NONE;

import chanclock.analyzer.blocking.WaitForGraph.Need;
import chanclock.analyzer.checks.Words;
import chanclock.analyzer.model.Trace;
import chanclock.analyzer.replay.HappensBefore;
import chanclock.analyzer.result.Cause;
import chanclock.analyzer.result.Certainty;
import chanclock.analyzer.result.Finding;
import chanclock.analyzer.result.FindingKind;
import chanclock.analyzer.result.Frame;
import chanclock.analyzer.result.Location;
import chanclock.analyzer.result.Position;
import chanclock.analyzer.result.Role;
import chanclock.analyzer.result.Wait;
import chanclock.trace.proto.Kind;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Turns blocked operations into findings and wait-for edges, one for each source position. */
final class Evidence {
  private static final int MAX_CYCLE = 8;

  private record Waiting(int site, Need need) {}

  /** A leak names each go statement, since an ignore comment may stand on only some of them. */
  private record Origin(Place blocked, Place started) {}

  private record Edge(int from, int to) {}

  private final Trace trace;
  private final Activities activities;
  private final WaitForGraph graph;
  private final HappensBefore order;

  Evidence(Trace trace, Outlook outlook, HappensBefore order) {
    this.trace = trace;
    this.activities = outlook.activities;
    this.graph = outlook.graph;
    this.order = order;
  }

  Finding finding(Entry entry) {
    List<Integer> goroutines = entry.goroutines();
    boolean isLeak =
        entry.hung.isEmpty()
            && !entry.groups.get(0).isCycle()
            && entry.diagnosis.cause() != Cause.WAIT_UNDER_LOCK;
    FindingKind kind =
        isLeak || entry.diagnosis.cause() == Cause.UNCLOSED
            ? FindingKind.LEAK
            : FindingKind.DEADLOCK;
    Map<Origin, Integer> distinct = new LinkedHashMap<>();
    goroutines.forEach(g -> distinct.putIfAbsent(origin(g, kind), g));
    List<Location> locations = new ArrayList<>(entry.leading);
    distinct.values().forEach(g -> locations.addAll(blockedAt(g)));
    locations.addAll(entry.diagnosis.related());
    List<Integer> ops =
        goroutines.stream().map(activities::blockedIn).filter(op -> op != NONE).toList();
    List<String> notes =
        new ArrayList<>(
            Words.sharingNotes(
                trace,
                distinct.values().stream()
                    .mapToInt(activities::blockedIn)
                    .filter(op -> op != NONE)));
    int count = entry.instances == 0 ? goroutines.size() : entry.instances;
    int first = goroutines.get(0);
    String beginning =
        kind == FindingKind.LEAK ? Entry.leftBlocked(count) : "A goroutine is blocked ";
    if (entry.hung.contains(first)) {
      beginning = (nameOf(first).equals("main") ? "Main" : nameOf(first)) + " is blocked ";
    } else if (!entry.hung.isEmpty()) {
      notes.add("This keeps %s from finishing.".formatted(nameOf(entry.hung.get(0))));
    }
    String test =
        entry.hung.isEmpty() ? Words.test(locations) : trace.goroutines().test(entry.hung.get(0));
    return new Finding(
            kind,
            Certainty.HAPPENED,
            entry.diagnosis.sentence().apply(beginning),
            locations,
            count,
            test,
            notes,
            DeadlockRecovery.partners(trace, order, ops),
            withHolders(waits(ops)),
            List.of())
        .with(entry.diagnosis.cause());
  }

  /** The name of a hung goroutine: its test's, or "main". */
  String nameOf(int g) {
    String test = trace.goroutines().test(g);
    return test.isEmpty() ? trace.goroutines().describe(g).name() : test;
  }

  private Origin origin(int g, FindingKind kind) {
    int starter = trace.goroutines().startedBy(g);
    return new Origin(
        Place.ofBlocked(trace, activities, g),
        kind == FindingKind.LEAK && starter != NONE ? Place.of(trace, starter) : Place.NOWHERE);
  }

  private List<Location> blockedAt(int g) {
    if (activities.blockedIn(g) != NONE) {
      return Words.blockedAt(trace, activities.blockedIn(g));
    }
    List<Frame> stack = activities.dumped(g).orElseThrow().stack();
    return List.of(
        Location.ofStack(
            stack, Role.BLOCKED, LibraryWaits.entry(stack), trace.goroutines().describe(g)));
  }

  /** Who these operations wait for, as far as the trace suggests anyone. */
  List<Wait> waits(List<Integer> ops) {
    List<Wait> waits = new ArrayList<>();
    Set<Waiting> seen = new HashSet<>();
    Set<Edge> drawn = new HashSet<>();
    for (int op : ops) {
      List<Need> needs = graph.needs(op);
      for (int i = 0; i < needs.size(); i++) {
        Need need = needs.get(i);
        int site = trace.caseSite(op, i);
        if (!seen.add(new Waiting(site, need))) {
          continue;
        }
        for (int supplier : graph.suppliers(need)) {
          boolean isBlamed =
              need.blocked() != Kind.WAITGROUP_WAIT || graph.hasDone(trace.goroutine(supplier));
          if (isBlamed && drawn.add(new Edge(site, trace.site(supplier)))) {
            waits.add(
                new Wait(
                    trace.location(op, i, trace.role(op, NONE)), supplierLocation(supplier, need)));
          }
        }
      }
    }
    return waits;
  }

  /**
   * A cycle of locks may have all its goroutines at one line, so follow it from holder to holder.
   */
  private List<Wait> withHolders(List<Wait> waits) {
    for (int i = 0; i < waits.size() && waits.size() < MAX_CYCLE; i++) {
      Location on = waits.get(i).on();
      int op = trace.goroutines().blockedIn(trace.goroutines().withId(on.goroutine().id()));
      if (op != NONE
          && on.hasRole(Role.HOLDER)
          && waits.stream().noneMatch(it -> it.blocked().goroutine().equals(on.goroutine()))) {
        waits.addAll(waits(List.of(op)));
      }
    }
    return waits;
  }

  /** Like {@link #waits}, with an edge to an unknown position where no supplier is known. */
  List<Wait> allWaits(List<Integer> ops) {
    List<Wait> waits = waits(ops);
    Set<Integer> sites = new HashSet<>();
    for (int op : ops) {
      if (graph.needs(op).stream().allMatch(need -> graph.suppliers(need).length == 0)
          && sites.add(trace.site(op))) {
        Location blocked = trace.location(op, trace.role(op, NONE));
        waits.add(
            new Wait(
                blocked, new Location(Position.UNKNOWN, Role.UNKNOWN, "", blocked.goroutine())));
      }
    }
    return waits;
  }

  private Location supplierLocation(int op, Need need) {
    if (need.isHeld()) {
      return trace.location(op, trace.isPending(op) ? Role.WAITING_WRITER : Role.HOLDER);
    }
    if (need.blocked() == Kind.WAITGROUP_WAIT) {
      boolean ended = trace.kind(op) == Kind.END;
      int start = trace.goroutines().first(trace.goroutine(op));
      return trace.location(
          ended ? start : op, ended ? Role.ENDED_WITHOUT_DONE : Role.YET_TO_CALL_DONE);
    }
    int match = trace.caseOn(op, need.object(), need.blocked() == Kind.RECEIVE);
    return trace.location(op, match, match == NONE ? Role.LAST_SIGNAL : Role.LAST_PARTNER);
  }
}
