package chanclock.analyzer.predict;

import static chanclock.analyzer.model.Trace.NONE;

import chanclock.analyzer.model.Trace;
import chanclock.analyzer.result.FindingKind;
import chanclock.trace.proto.Kind;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Plays the scenarios that end in a call that Go refuses. Their operations begin held. */
final class MisusePlays {
  /** How far back a sender's earlier buffered send may be. */
  private static final int SENDER_REACH = 16;

  private final Driver driver;
  private final Recording run;
  private final Trace trace;
  private final World world;
  private final boolean bold;

  MisusePlays(Driver driver, Leeway leeway) {
    this.driver = driver;
    this.run = driver.run;
    this.trace = run.trace;
    this.world = driver.world;
    bold = leeway == Leeway.BOLD;
  }

  Optional<Bug> lateSend(int send, int caseIndex, int close) {
    if (!driver.reach(send) || !driver.reach(close)) {
      return Optional.empty();
    }
    world.finish(close);
    return panic(FindingKind.SEND_ON_CLOSED, send, caseIndex, close);
  }

  /** The closer uses a buffer first, and the sender comes to its send after the close. */
  Optional<Bug> lateSender(int send, int caseIndex, int close) {
    int gate = previous(send, op -> trace.action(op) == Kind.SEND && isBuffered(trace.object(op)));
    if (gate == NONE) {
      return Optional.empty();
    }
    // A close inside a section that a channel guards is likely to come with a flag.
    int closersLast = previous(close, op -> trace.object(op) == trace.object(gate));
    boolean guarded = closersLast != NONE && trace.action(closersLast) == Kind.SEND;
    driver.hold(gate);
    if ((guarded && !bold) || !driver.reach(close)) {
      return Optional.empty();
    }
    world.finish(close);
    driver.releaseHolds();
    driver.hold(send);
    return driver.reach(send)
        ? panic(FindingKind.SEND_ON_CLOSED, send, caseIndex, close)
        : Optional.empty();
  }

  /** The second poller would close too, if poll and close are one piece of code. */
  Optional<Bug> twoPolls(int first, int second) {
    int close = first + 1;
    driver.hold(close);
    if ((!bold && !run.inOneFunction(first, close))
        || !driver.reach(close)
        || !driver.reach(second)
        || !driver.channels.takeDefault(second)) {
      return Optional.empty();
    }
    return Optional.of(
        new Bug.Misuse(
            FindingKind.CLOSE_OF_CLOSED, new Move(close, NONE, Move.Manner.CLOSES_TWICE), second));
  }

  Optional<Bug> lateAdd(int add, int wait) {
    if (!driver.reach(add) || !driver.reach(wait) || !driver.sync.lowerTo(trace.object(add), 0)) {
      return Optional.empty();
    }
    world.finish(wait);
    return Optional.of(
        new Bug.Misuse(
            FindingKind.WAITGROUP_MISUSE, new Move(add, NONE, Move.Manner.FINISHES), wait));
  }

  Optional<Bug> earlyDone(int add, int done) {
    boolean negative =
        driver.reach(done) && driver.sync.lowerTo(trace.object(add), (int) -trace.value(done) - 1);
    return negative ? panic(FindingKind.WAITGROUP_MISUSE, done, NONE, add) : Optional.empty();
  }

  Optional<Bug> earlyUnlock(int lock, int unlock) {
    int object = trace.object(lock);
    boolean free =
        driver.reach(unlock)
            && driver.finishThrough(object, trace.number(lock) - 1)
            && world.holds(object).isEmpty();
    return free ? panic(FindingKind.UNLOCK_OF_UNLOCKED, unlock, NONE, lock) : Optional.empty();
  }

  private boolean isBuffered(int channel) {
    return run.isExact(channel) && run.objects.capacity(channel) > 0;
  }

  /** The nearest earlier operation of the same goroutine that passes a test, or NONE. */
  private int previous(int op, IntPredicate test) {
    return IntStream.rangeClosed(1, Math.min(SENDER_REACH, trace.pc(op)))
        .map(back -> op - back)
        .filter(test)
        .findFirst()
        .orElse(NONE);
  }

  private static Optional<Bug> panic(FindingKind kind, int op, int caseIndex, int other) {
    return Optional.of(new Bug.Misuse(kind, new Move(op, caseIndex, Move.Manner.PANICS), other));
  }
}
