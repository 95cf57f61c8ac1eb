package chanclock.analyzer.blocking;

import static chanclock.analyzer.model.Trace.NONE;

import chanclock.analyzer.checks.Words;
import chanclock.analyzer.model.DumpedGoroutine;
import chanclock.analyzer.model.DumpedGoroutine.State;
import chanclock.analyzer.model.GoroutineTable;
import chanclock.analyzer.model.ObjectKind;
import chanclock.analyzer.model.Trace;
import chanclock.analyzer.reach.Loops;
import chanclock.analyzer.result.Frame;
import chanclock.analyzer.result.Location;
import chanclock.analyzer.result.Role;
import chanclock.analyzer.wording.OperationText;
import chanclock.trace.proto.Event.Outcome;
import chanclock.trace.proto.Kind;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Lists the goroutines that the user's code caused, that the exit found alive, and that no finding
 * has.
 */
record Survivors(Trace trace, Outlook outlook, UntracedLocations untraced) {
  /** A loop of so many turns on a closed channel is spinning. */
  private static final int SPINS = 16;

  /**
   * Lists them.
   *
   * @param reported the goroutines of findings
   */
  List<Survivor> list(BitSet reported) {
    List<Survivor> survivors = new ArrayList<>();
    if (!outlook.ending.isOrderly() || !trace.snapshot().isFinal()) {
      return survivors;
    }
    for (int g = 0; g < trace.goroutines().count(); g++) {
      if (!reported.get(g) && isCausedByUser(g) && !isFinishing(g)) {
        survivors.add(traced(g, outlook.activities.dumped(g).orElseThrow()));
      }
    }
    for (DumpedGoroutine g : outlook.activities.untraced()) {
      if (!g.isLeaked() && isCausedByUser(g) && (hasSettled() || g.state() != State.RUNNING)) {
        List<Location> locations = new ArrayList<>(List.of(untraced.of(g)));
        if (g.origin() != 0 && !g.hasOwnFrame()) {
          locations.add(
              0, untraced.opened(g.origin(), outlook.activities.withRuntimeId(g.creatorId())));
        }
        survivors.add(new Survivor(doing(g), locations));
      }
    }
    return survivors;
  }

  private boolean isCausedByUser(int g) {
    return g != trace.goroutines().main()
        && outlook.activities.of(g) != Activities.Activity.FINISHED
        && !outlook.isInitWorker(g)
        && outlook.activities.dumped(g).isPresent()
        && !outlook.activities.is(g, State.SUSPENDED);
  }

  /** A kept-alive connection is the standard library's own business, whoever caused it. */
  private boolean isCausedByUser(DumpedGoroutine g) {
    List<Frame> origin = trace.stacks().get(g.origin());
    int creator = outlook.activities.withRuntimeId(g.creatorId());
    boolean isFromInit =
        origin.stream().anyMatch(frame -> frame.function().startsWith("runtime.doInit"))
            || (creator != NONE && outlook.isInitWorker(creator))
            || (origin.isEmpty()
                && !g.hasOwnFrame()
                && (creator == NONE || creator == trace.goroutines().main()));
    if (isFromInit || g.stack().isEmpty() || g.state() == State.SUSPENDED) {
      return false;
    }
    return !g.isInStandardLibrary() || (!origin.isEmpty() && !LibraryWaits.servesConnection(g));
  }

  /** Under run nothing settles, so one that is running or has been woken may be about to end. */
  private boolean isFinishing(int g) {
    if (hasSettled() || spinsAt(g) != NONE || outlook.activities.onlyLoops(g)) {
      return false;
    }
    int op = outlook.activities.blockedIn(g);
    return op == NONE
        ? outlook.activities.is(g, State.RUNNING)
        : outlook.state.awaitedLock(op) != Trace.NIL;
  }

  private boolean hasSettled() {
    return trace.count(Kind.TEST_BEGIN) > 0;
  }

  private Survivor traced(int g, DumpedGoroutine dumped) {
    GoroutineTable goroutines = trace.goroutines();
    int spin = spinsAt(g);
    if (spin != NONE) {
      String channel = Words.channel(trace.operand(trace.chosenSite(spin)));
      return new Survivor(
          "spinning on " + channel + ", which is closed",
          List.of(trace.location(spin, Role.RECEIVE)));
    }
    int op = outlook.activities.blockedIn(g);
    int tick = op == NONE && outlook.activities.onlyLoops(g) ? lastTick(g) : op;
    if (tick == NONE) {
      return new Survivor(
          doing(dumped),
          List.of(Location.ofStack(dumped.stack(), Role.RUNNING, "", goroutines.describe(g))));
    }
    String doing =
        waitsForTicker(tick)
            ? "waiting on a ticker"
            : "blocked " + OperationText.doing(trace, tick, NONE);
    return new Survivor(doing, List.of(trace.location(tick, NONE)));
  }

  /** The dump may catch a goroutine between two ticks, and its place should not depend on that. */
  private int lastTick(int g) {
    int last = trace.goroutines().last(g);
    int turnStart = Loops.startOfTurns(trace, g, 1);
    return IntStream.iterate(last, op -> op >= turnStart, op -> op - 1)
        .filter(this::waitsForTicker)
        .findFirst()
        .orElse(NONE);
  }

  private boolean waitsForTicker(int op) {
    return IntStream.range(0, trace.caseCount(op))
        .map(i -> trace.caseChannel(op, i))
        .filter(channel -> trace.objects().kind(channel) == ObjectKind.TIMER)
        .map(outlook.state::arming)
        .anyMatch(arming -> arming != NONE && trace.setsTicker(arming));
  }

  /** The receive at which each of a goroutine's last turns found a channel closed, or NONE. */
  private int spinsAt(int g) {
    int start = Loops.startOfTurns(trace, g, SPINS);
    if (start == NONE || !outlook.activities.is(g, State.RUNNING)) {
      return NONE;
    }
    int[] closed =
        IntStream.rangeClosed(start, trace.goroutines().last(g))
            .filter(op -> trace.outcome(op) == Outcome.CLOSED)
            .toArray();
    return closed.length >= SPINS / 2 ? closed[0] : NONE;
  }

  private static String doing(DumpedGoroutine g) {
    return switch (g.state()) {
      case RUNNING, SUSPENDED -> "still running";
      case SLEEPING -> "asleep";
      case WAITING_FOR_IO -> "waiting for I/O in " + LibraryWaits.entry(g.stack());
      case BLOCKED_IN_TRACED_CODE, BLOCKED_IN_UNTRACED_CODE, IN_COROUTINE ->
          "blocked in " + LibraryWaits.entry(g.stack());
    };
  }
}
