package chanclock.analyzer.pairs;

import static chanclock.analyzer.model.Trace.NIL;
import static chanclock.analyzer.model.Trace.NONE;

import chanclock.analyzer.model.ObjectTable;
import chanclock.analyzer.model.Ops;
import chanclock.analyzer.model.Trace;
import chanclock.analyzer.replay.Clock;
import chanclock.analyzer.replay.ClockNode;
import chanclock.analyzer.replay.Observer;
import chanclock.analyzer.result.Insight;
import chanclock.analyzer.storage.IntColumn;
import chanclock.trace.proto.Kind;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.stream.IntStream;

/** Feeds a replay's events to one {@link Tally} per object, and finished tallies to the checks. */
public final class PairCounter implements Observer {
  // Counting may take this many steps, which keeps the time linear in the size of the trace.
  private static final long FREE_STEPS = 500_000_000;
  private static final long STEPS_PER_OPERATION = 200;

  private final Trace trace;
  private final List<PairCheck> checks;
  private final int rootShift;
  private final Tally[] tallies;

  /** By object: its events that are still to come. A tally lives only until there are none. */
  private final IntColumn remaining;

  /** Receivers from a channel that is only ever closed compete for nothing. */
  private final boolean[] worthCounting;

  /** By goroutine: the latest of its events that the replay has shown. */
  private final IntColumn begun;

  private long stepsLeft;

  public PairCounter(Trace trace) {
    this(trace, FREE_STEPS + STEPS_PER_OPERATION * trace.size());
  }

  PairCounter(Trace trace, long steps) {
    this.trace = trace;
    stepsLeft = steps;
    checks =
        List.of(
            new Contention(trace),
            new AlternativeCommunications(trace),
            new AlternativeSelectCases(trace));
    rootShift = ClockNode.rootShift(trace.goroutines().count());
    tallies = new Tally[trace.objects().count()];
    remaining = trace.space().ints(tallies.length);
    worthCounting = new boolean[tallies.length];
    begun = trace.space().ints(trace.goroutines().count());
    expectEvents();
  }

  /** Whether there is anything to count. */
  public boolean needsReplay() {
    return IntStream.range(0, tallies.length).anyMatch(object -> worthCounting[object]);
  }

  @Override
  public void began(int op, Clock pre) {
    Kind kind = trace.kind(op);
    if (kind == Kind.SELECT) {
      countCases(op, pre);
      return;
    }
    AccessKind access = AccessKind.of(kind);
    if (access != null) {
      count(op, access.isLocking() ? NONE : 0, trace.site(op), trace.object(op), access, pre);
      begun.set(pre.goroutine(), op);
    }
  }

  /** A loop that locks and unlocks is counted in one step. */
  @Override
  public void relocked(int from, int to, Clock clock) {
    int op = from;
    while (op < to) {
      began(op, clock);
      int object = trace.object(op);
      int repeats = trace.kind(op) == Kind.LOCK ? repeatsOf(op, to) : 0;
      // The last event on an object must go through count, which finishes its tally.
      repeats = Math.min(repeats, remaining.get(object) - 1);
      if (repeats > 0 && tallies[object] != null && isExact()) {
        stepsLeft -= tallies[object].repeat(repeats);
        remaining.add(object, -repeats);
        op += 2 * repeats;
        begun.set(clock.goroutine(), op);
      }
      op++;
    }
  }

  /** False if counting was given up part of the way, so that the counts are lower bounds. */
  public boolean isExact() {
    return stepsLeft >= 0;
  }

  /** After the replay: by kind, and then the most frequent first. */
  public List<Insight> insights() {
    for (int object = 0; object < tallies.length; object++) {
      close(object);
    }
    return checks.stream()
        .flatMap(check -> check.insights().stream())
        .filter(insight -> insight.count() > 0 || (isExact() && !trace.isPartial()))
        .sorted(
            Comparator.comparing(Insight::kind)
                .thenComparingLong(insight -> -insight.count())
                .thenComparing(insight -> insight.locations().get(0).position()))
        .toList();
  }

  /** How many times the goroutine unlocks and repeats this Lock, before row {@code end}. */
  private int repeatsOf(int lock, int end) {
    int op = lock + 2;
    while (op < end
        && trace.kind(op - 1) == Kind.UNLOCK
        && trace.kind(op) == Kind.LOCK
        && trace.site(op) == trace.site(lock)
        && trace.object(op) == trace.object(lock)) {
      op += 2;
    }
    return (op - lock) / 2 - 1;
  }

  private void expectEvents() {
    ObjectTable objects = trace.objects();
    for (int object = 1; object < objects.count(); object++) {
      remaining.set(object, objects.attempts(object));
      worthCounting[object] =
          objects.has(object, Kind.SEND)
              || objects.has(object, Kind.LOCK)
              || objects.has(object, Kind.READ_LOCK);
    }
    trace.forEach(EnumSet.of(Kind.SELECT), this::expectCases);
    worthCounting[NIL] = false;
    for (int object = 1; object < objects.count(); object++) {
      worthCounting[object] = worthCounting[object] && !isUncontested(object);
    }
  }

  private void expectCases(int select) {
    for (int i = 0, count = trace.caseCount(select); i < count; i++) {
      int channel = trace.caseChannel(select, i);
      remaining.add(channel, 1);
      worthCounting[channel] |= trace.caseSends(select, i);
    }
  }

  /** Whether an object carries just one reply, or belongs to one goroutine, and so has no pairs. */
  private boolean isUncontested(int object) {
    Ops numbered = trace.objects().numbered(object);
    if (numbered.isEmpty() || !trace.objects().offers(object).isEmpty()) {
      return false;
    }
    if (remaining.get(object) == 2 && trace.partner(numbered.get(0)) != NONE) {
      return true;
    }
    int g = trace.goroutine(numbered.get(0));
    return trace.goroutines().performsAll(g, trace.objects().all(object));
  }

  private void countCases(int select, Clock pre) {
    for (int i = 0, count = trace.caseCount(select); i < count; i++) {
      int channel = trace.caseChannel(select, i);
      if (worthCounting[channel]) {
        AccessKind access =
            AccessKind.ofCase(trace.caseSends(select, i), i != trace.chosen(select));
        count(select, i, trace.caseSite(select, i), channel, access, pre);
      }
    }
    begun.set(pre.goroutine(), select);
  }

  private void count(int op, int caseIndex, int site, int object, AccessKind access, Clock pre) {
    if (!worthCounting[object] || !isExact()) {
      return;
    }
    if (tallies[object] == null) {
      tallies[object] = new Tally(object, rootShift, trace.space());
    }
    Tally tally = tallies[object];
    EventGroup group = tally.group(site, access, op, caseIndex);
    stepsLeft -= tally.count(group, op, pre);
    int partner = caseIndex == NONE || access.isUnselected() ? NONE : trace.partner(op);
    if (partner != NONE && isConcurrent(partner, pre)) {
      int taken = trace.chosen(partner);
      AccessKind opposite = AccessKind.ofCase(!access.sends(), false);
      group.addConcurrent(
          tally.group(trace.caseSite(partner, taken), opposite, partner, taken), -1);
    }
    if (remaining.add(object, -1) == 1) {
      close(object);
    }
  }

  /** Whether an operation has begun, and does not precede the clock. */
  private boolean isConcurrent(int op, Clock pre) {
    int g = trace.goroutine(op);
    return op <= begun.get(g) && !pre.covers(g, op);
  }

  private void close(int object) {
    Tally tally = tallies[object];
    if (tally != null) {
      tallies[object] = null;
      checks.forEach(check -> check.add(tally));
    }
  }
}
