package chanclock.analyzer.explore;

import static chanclock.analyzer.model.Trace.NIL;
import static chanclock.analyzer.model.Trace.NONE;

import chanclock.analyzer.model.ObjectKind;
import chanclock.analyzer.model.Trace;
import chanclock.analyzer.result.Step;
import chanclock.analyzer.steering.Naming;
import chanclock.analyzer.steering.Point;
import chanclock.analyzer.steering.Rule;
import chanclock.trace.proto.Event.Outcome;
import chanclock.trace.proto.Kind;
import com.carrotsearch.hppc.LongIntHashMap;
import java.util.concurrent.TimeUnit;

/** Guesses about single operations: pause there, or take another case. */
record PointGuesses(Trace trace, Naming naming, Pace pace, Agenda.Intake intake) {
  /** A loop is tried at its first turns; most others are like them. */
  private static final int TURNS = 3;

  void collect() {
    for (int g = 0; g < trace.goroutines().count(); g++) {
      if (trace.goroutines().isInBubble(g)) {
        continue;
      }
      LongIntHashMap turns = new LongIntHashMap();
      int locksHeld = 0;
      for (int op = trace.goroutines().first(g); op <= trace.goroutines().last(g); op++) {
        int nth = turns.addTo((long) trace.site(op) << 8 | trace.kind(op).getNumber(), 1) - 1;
        if (nth < TURNS) {
          guessAt(op, new Point(trace.kind(op), trace.site(op), nth), locksHeld > 0);
        }
        locksHeld = Math.max(0, locksHeld + lockChange(op));
      }
    }
  }

  private void guessAt(int op, Point point, boolean holdsLock) {
    if (point.site() != 0 && (point.kind() == Kind.ACQUIRE || point.kind() == Kind.RELEASE)) {
      pause(op, point, Tactic.SPLIT, point.kind() == Kind.ACQUIRE);
    }
    if (!naming.isSteerable(op)) {
      return;
    }
    switch (point.kind()) {
      case GO -> pause(op, point, Tactic.PAUSE, true);
      // What follows an unlock may act on what the critical section saw.
      case UNLOCK, READ_UNLOCK -> pause(op, point, Tactic.SPLIT, true);
      case EXIT -> {}
      default ->
          pause(op, point, holdsLock || followsCheck(op) ? Tactic.SPLIT : Tactic.PAUSE, false);
    }
    for (int i = 0; point.kind() == Kind.SELECT && i < trace.caseCount(op); i++) {
      if (i != trace.chosen(op) && trace.caseChannel(op, i) != NIL) {
        prefer(op, point, i);
      }
    }
  }

  private void pause(int op, Point point, Tactic tactic, boolean after) {
    intake.offer(
        Rule.pause(point, 0, after),
        point.nth() == 0 ? tactic : Tactic.LONG_SHOT,
        point.site(),
        () ->
            Attempt.guess(
                pace.hasty(0).with(Rule.pause(point, pace.pause(), after)),
                test(op),
                "pausing " + (after ? "after " : "before ") + trace.position(point.site())));
  }

  private void prefer(int op, Point select, int index) {
    int channel = trace.caseChannel(op, index);
    long timer = timerMillis(channel);
    if (timer > Step.TIMER_BOUND_MILLIS && trace.objects().kind(channel) == ObjectKind.TIMER) {
      return;
    }
    Rule rule = Rule.prefer(select, index);
    intake.offer(
        rule,
        select.nth() == 0 ? Tactic.OTHER_CASE : Tactic.LONG_SHOT,
        select.site(),
        () ->
            Attempt.guess(
                pace.hasty(timer > Step.TIMER_BOUND_MILLIS ? 0 : (int) timer).with(rule),
                test(op),
                "waiting for the case at " + trace.position(trace.caseSite(op, index))));
  }

  /** After how long time alone makes the channel ready; 0 if it never does. */
  private long timerMillis(int channel) {
    int origin =
        trace.objects().kind(channel) == ObjectKind.TIMER
            ? trace.objects().numbered(channel).stream().findFirst().orElse(NONE)
            : trace.objects().maker(channel);
    // A context with no deadline of its own has its parent's.
    while (origin != NONE && trace.kind(origin) == Kind.CONTEXT && trace.value(origin) == 0) {
      origin = trace.other(origin) == NIL ? NONE : trace.objects().maker(trace.other(origin));
    }
    return origin == NONE || trace.kind(origin) == Kind.MAKE
        ? 0
        : TimeUnit.NANOSECONDS.toMillis(trace.value(origin));
  }

  private boolean followsCheck(int op) {
    return trace.pc(op) > 0
        && (trace.kind(op - 1) == Kind.SELECT || trace.outcome(op - 1) == Outcome.FAILED);
  }

  private int lockChange(int op) {
    return switch (trace.kind(op)) {
      case LOCK, READ_LOCK -> trace.tookEffect(op) ? 1 : 0;
      case UNLOCK, READ_UNLOCK -> -1;
      default -> 0;
    };
  }

  private String test(int op) {
    return trace.goroutines().test(trace.goroutine(op));
  }
}
