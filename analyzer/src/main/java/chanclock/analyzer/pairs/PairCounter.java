package chanclock.analyzer.pairs;

import static chanclock.analyzer.model.Trace.NIL;
import static chanclock.analyzer.model.Trace.NONE;

import chanclock.analyzer.model.Trace;
import chanclock.analyzer.replay.Clock;
import chanclock.analyzer.replay.ClockNode;
import chanclock.analyzer.replay.Observer;
import chanclock.analyzer.result.Insight;
import chanclock.trace.proto.Kind;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;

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
  private final int[] remaining;

  /** Receivers from a channel that is only ever closed compete for nothing. */
  private final BitSet worthCounting = new BitSet();

  private final BitSet begun = new BitSet();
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
    remaining = new int[tallies.length];
    for (int op = 0; op < trace.size(); op++) {
      if (isLocking(op)) {
        remaining[trace.object(op)]++;
        worthCounting.set(trace.object(op));
      }
      for (int i = trace.caseCount(op) - 1; i >= 0; i--) {
        remaining[trace.caseChannel(op, i)]++;
        if (trace.caseSends(op, i)) {
          worthCounting.set(trace.caseChannel(op, i));
        }
      }
    }
    worthCounting.clear(NIL);
  }

  @Override
  public void began(int op, Clock pre) {
    if (!isExact()) {
      return;
    }
    if (isLocking(op)) {
      Role role = trace.kind(op) == Kind.LOCK ? Role.LOCK : Role.READ_LOCK;
      count(op, NONE, trace.object(op), role, pre);
    }
    int cases = trace.caseCount(op);
    for (int i = 0; i < cases; i++) {
      boolean unselected = trace.kind(op) == Kind.SELECT && i != trace.chosen(op);
      count(op, i, trace.caseChannel(op, i), Role.ofCase(trace.caseSends(op, i), unselected), pre);
    }
    begun.set(op);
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

  private void count(int op, int caseIndex, int object, Role role, Clock pre) {
    if (!worthCounting.get(object) || !isExact()) {
      return;
    }
    if (tallies[object] == null) {
      tallies[object] = new Tally(object, rootShift);
    }
    Tally tally = tallies[object];
    int site = caseIndex == NONE ? trace.site(op) : trace.caseSite(op, caseIndex);
    Use use = tally.use(site, role, op, caseIndex);
    stepsLeft -= tally.count(use, trace.goroutine(op), op, pre);
    int partner = role.isUnselected() ? NONE : trace.partner(op);
    if (partner != NONE && begun.get(partner) && !pre.covers(trace.goroutine(partner), partner)) {
      int taken = trace.chosen(partner);
      Role opposite = Role.ofCase(!role.sends(), false);
      use.addConcurrent(tally.use(trace.caseSite(partner, taken), opposite, partner, taken), -1);
    }
    if (--remaining[object] == 0) {
      close(object);
    }
  }

  private void close(int object) {
    Tally tally = tallies[object];
    if (tally != null) {
      tallies[object] = null;
      checks.forEach(check -> check.add(tally));
    }
  }

  private boolean isLocking(int op) {
    return trace.kind(op) == Kind.LOCK || trace.kind(op) == Kind.READ_LOCK;
  }
}
