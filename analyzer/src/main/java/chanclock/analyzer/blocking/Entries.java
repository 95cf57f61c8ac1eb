package chanclock.analyzer.blocking;

import static chanclock.analyzer.model.Trace.NIL;
import static chanclock.analyzer.model.Trace.NONE;

import chanclock.analyzer.blocking.Fixtures.Opening;
import chanclock.analyzer.model.GoroutineTable;
import chanclock.analyzer.model.Trace;
import chanclock.analyzer.result.Cause;
import chanclock.analyzer.result.Frame;
import chanclock.analyzer.result.Location;
import chanclock.analyzer.result.Role;
import chanclock.trace.proto.Kind;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** Decides which groups of stuck goroutines are reported, and joins those with one cause. */
final class Entries {
  /** The causes that a missing Close can account for, in a goroutine of the same fixture. */
  private static final Set<Cause> RELEASED_BY_CLOSE =
      Set.of(
          Cause.NEVER_CLOSED,
          Cause.ABANDONED_RECEIVER,
          Cause.MISSING_DONE,
          Cause.MISSING_SIGNAL,
          Cause.CHANNEL_CYCLE,
          Cause.SEMAPHORE_EXHAUSTED);

  /** A cycle has no test in its key, since its goroutines may be those of several. */
  private record Key(Cause cause, Set<Place> places, String test) {}

  private record Fixture(String test, Frame call) {}

  private final Trace trace;
  private final GoroutineTable goroutines;
  private final Outlook outlook;
  private final Activities activities;
  private final Diagnoser diagnoser;
  private final Fixtures fixtures;
  private final Map<Key, Entry> byCause = new LinkedHashMap<>();
  private final Map<String, Entry> byHungTest = new HashMap<>();
  private final Map<Fixture, Entry> byFixture = new LinkedHashMap<>();

  private Entries(Trace trace, Outlook outlook) {
    this.trace = trace;
    this.goroutines = trace.goroutines();
    this.outlook = outlook;
    activities = outlook.activities;
    diagnoser = new Diagnoser(trace, activities, outlook.state, outlook.graph);
    fixtures = new Fixtures(trace);
  }

  static List<Entry> of(Trace trace, Outlook outlook) {
    Entries entries = new Entries(trace, outlook);
    List<StuckGroup> others = new ArrayList<>();
    for (StuckGroup group :
        StuckGroup.among(outlook.stuck, trace, outlook.activities, outlook.graph)) {
      if (!entries.addDeadlock(group)) {
        others.add(group);
      }
    }
    others.removeIf(
        group -> entries.addToHang(group) || !outlook.isLeak(group) || entries.addUnclosed(group));
    others.forEach(entries::addLeak);
    List<Entry> all = new ArrayList<>(entries.byCause.values());
    entries.byFixture.values().stream().distinct().forEach(all::add);
    return all;
  }

  private boolean addDeadlock(StuckGroup group) {
    List<Integer> hung = group.members().filter(outlook::isHung).toList();
    if (hung.isEmpty() && !group.isLockCycle()) {
      return false;
    }
    Entry entry = add(group, diagnoser.diagnose(group), "");
    entry.hung.addAll(hung);
    hung.forEach(g -> byHungTest.putIfAbsent(activities.topLevelTest(g), entry));
    return true;
  }

  /**
   * A hung test has not come to its clean-up, so its other goroutines are no leaks of their own.
   */
  private boolean addToHang(StuckGroup group) {
    Entry hang = byHungTest.get(activities.topLevelTest(group.roots().get(0)));
    if (hang != null && !outlook.isInitWorker(group.roots().get(0))) {
      hang.groups.add(group);
    }
    return hang != null;
  }

  private boolean addUnclosed(StuckGroup group) {
    List<Opening> openings =
        group.roots().stream()
            .map(activities::blockedIn)
            .filter(op -> op != NONE)
            .flatMap(op -> fixtures.awaitedBy(op).stream())
            .toList();
    if (openings.isEmpty() || group.behind().stream().anyMatch(this::waitsForLock)) {
      return false;
    }
    Entry entry =
        byFixture.computeIfAbsent(fixture(openings.get(0)), unused -> unclosed(openings.get(0)));
    for (Opening opening : openings) {
      Entry other = byFixture.putIfAbsent(fixture(opening), entry);
      if (other != null && other != entry) {
        // This goroutine shows that two calls, such as New and Run, opened one fixture.
        entry.groups.addAll(other.groups);
        byFixture.replaceAll((unused, each) -> each == other ? entry : each);
      }
    }
    entry.groups.add(group);
    return true;
  }

  private Entry unclosed(Opening opening) {
    Entry entry =
        new Entry(
            Diagnosis.of(
                Cause.UNCLOSED, "because what this call opened is never closed or cancelled."));
    entry.leading.add(
        Location.ofStack(
            opening.stack(), Role.OPENED, "", goroutines.describe(trace.goroutine(opening.op()))));
    return entry;
  }

  private void addLeak(StuckGroup group) {
    int root = group.roots().get(0);
    Diagnosis diagnosis = diagnoser.diagnose(group);
    Optional<Entry> fixture = fixtures.openingOf(root).map(it -> byFixture.get(fixture(it)));
    if (fixture.isPresent() && RELEASED_BY_CLOSE.contains(diagnosis.cause())) {
      fixture.get().groups.add(group);
    } else if (group.isCycle() && mayGetNewWork(group)) {
      // An idle dispatcher and its workers wait for each other, but only until work arrives.
      List<Integer> members =
          group.members().sorted(Comparator.comparing(g -> !isInSelect(g))).toList();
      StuckGroup chain =
          new StuckGroup(members.subList(0, 1), members.subList(1, members.size()), false, false);
      add(chain, diagnoser.diagnose(chain), activities.topLevelTest(root));
    } else {
      add(group, diagnosis, group.isCycle() ? "" : activities.topLevelTest(root));
    }
  }

  private boolean mayGetNewWork(StuckGroup cycle) {
    return cycle.roots().stream().anyMatch(g -> isInSelect(g) || outlook.isInitWorker(g));
  }

  private Entry add(StuckGroup group, Diagnosis diagnosis, String test) {
    Set<Place> places =
        group.roots().stream()
            .map(g -> Place.ofBlocked(trace, activities, g))
            .collect(Collectors.toSet());
    Entry entry =
        byCause.computeIfAbsent(
            new Key(diagnosis.cause(), places, test), unused -> new Entry(diagnosis));
    entry.groups.add(entry.instances++, group);
    return entry;
  }

  private Fixture fixture(Opening opening) {
    return new Fixture(opening.test(), opening.call());
  }

  private boolean isInSelect(int g) {
    return activities.blockedIn(g) != NONE && trace.kind(activities.blockedIn(g)) == Kind.SELECT;
  }

  private boolean waitsForLock(int g) {
    return outlook.state.awaitedLock(activities.blockedIn(g)) != NIL;
  }
}
