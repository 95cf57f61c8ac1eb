package chanclock.analyzer.predict;

import static chanclock.analyzer.model.Trace.NONE;

import chanclock.analyzer.model.Trace;
import chanclock.trace.proto.Event.Outcome;
import chanclock.trace.proto.Kind;
import java.util.stream.IntStream;

/** Performs channel operations for a {@link Driver}. Each does nothing if it cannot go ahead. */
final class ChannelMoves {
  /** How many goroutines to try when the observed partner cannot come. */
  static final int STAND_INS = 6;

  private final Driver driver;
  private final Recording run;
  private final Trace trace;
  private final World world;
  private final Leeway leeway;

  ChannelMoves(Driver driver, Leeway leeway) {
    this.driver = driver;
    this.run = driver.run;
    this.trace = run.trace;
    this.world = driver.world;
    this.leeway = leeway;
  }

  /** Takes the case that the operation took in the run. */
  void communicate(int op) {
    int channel = trace.object(op);
    int partner = run.edges.handshake(op);
    if (trace.outcome(op) == Outcome.DEFAULT) {
      takeDefault(op);
    } else if (trace.outcome(op) == Outcome.PANICKED) {
      driver.follow(op, run.objects.closer(channel));
    } else if (!run.isExact(channel) || isServedUnseen(op)) {
      if (partner == NONE) {
        driver.follow(op, run.edges.source(op));
      } else {
        meet(op, trace.chosen(op), partner);
      }
    } else if (!repeat(op, channel, partner) && leeway != Leeway.SAME_PAIRS) {
      take(op, trace.chosen(op), false);
    }
  }

  /** Lets the sends and, if it can, the polls that came before the close go first. */
  void close(int op) {
    int channel = trace.object(op);
    if (trace.outcome(op) == Outcome.PANICKED) {
      driver.follow(op, run.objects.closer(channel));
      return;
    }
    if (!run.objects.offers(channel).isEmpty()) {
      Users polls = run.users(channel, Users.Role.POLLS);
      for (int poll : polls.upcoming(world, STAND_INS)) {
        int end = run.goroutines.last(trace.goroutine(poll)) + 1;
        driver.finish(polls.lastBelow(end));
      }
    }
    if (driver.finishThrough(channel, Integer.MAX_VALUE)) {
      driver.follow(op, NONE);
    }
  }

  /**
   * Takes a case with whatever partner or value there is.
   *
   * @param mayStray whether a goroutine may get a result that it could tell from the observed one
   */
  boolean take(int op, int caseIndex, boolean mayStray) {
    int channel = trace.caseChannel(op, caseIndex);
    boolean sends = trace.caseSends(op, caseIndex);
    if (!sends && !mayStray && !run.discards(op, caseIndex)) {
      return false;
    }
    for (int other : run.users(channel, Users.Role.of(!sends)).upcoming(world, STAND_INS)) {
      if (world.isReady(op, caseIndex) || !world.isNext(op)) {
        break;
      } else if (run.objects.capacity(channel) > 0) {
        driver.finish(other);
      } else if (canStandIn(other, channel, !sends, mayStray) && meet(op, caseIndex, other)) {
        return true;
      }
    }
    if (!sends && !world.isReady(op, caseIndex)) {
      driver.finish(run.objects.closer(channel));
    }
    return takeReady(op, caseIndex);
  }

  /** Takes a case that needs no partner. A send on a closed channel is left alone. */
  boolean takeReady(int op, int caseIndex) {
    int channel = trace.caseChannel(op, caseIndex);
    boolean sends = trace.caseSends(op, caseIndex);
    if (!world.isNext(op) || !world.isReady(op, caseIndex) || (sends && world.isClosed(channel))) {
      return false;
    }
    int send = run.isExact(channel) ? world.buffer(channel).head() : NONE;
    if (sends) {
      world.buffer(channel).add(op);
    } else if (send != NONE) {
      world.buffer(channel).removeHead();
    }
    complete(new Move(op, caseIndex, Move.Manner.FINISHES), send);
    return true;
  }

  /** A handshake. One side must be able to wait, as a select with a way out does not. */
  boolean meet(int op, int caseIndex, int other) {
    int channel = trace.caseChannel(op, caseIndex);
    int otherCase = trace.caseOn(other, channel, !trace.caseSends(op, caseIndex));
    if (trace.goroutine(op) == trace.goroutine(other)
        || driver.isHeld(other)
        || !driver.reach(other)
        || !world.isNext(op)
        || !world.isNext(other)
        || world.isClosed(channel)) {
      return false;
    }
    if (trace.object(other) == channel && trace.action(other) != trace.action(op)) {
      otherCase = trace.chosen(other) == NONE ? otherCase : trace.chosen(other);
    }
    boolean otherWaits = canWait(other) && (trace.caseCount(other) == 1 || !canWait(op));
    if (otherWaits) {
      complete(new Move(other, otherCase, Move.Manner.WAITS), op);
      complete(new Move(op, caseIndex, Move.Manner.FINISHES), other);
    } else if (canWait(op)) {
      complete(new Move(op, caseIndex, Move.Manner.WAITS), other);
      complete(new Move(other, otherCase, Move.Manner.FINISHES), op);
    }
    return world.isDone(op);
  }

  /** Takes the default, which no case may be ready for. */
  boolean takeDefault(int op) {
    for (int i = 0; i < trace.caseCount(op); i++) {
      int channel = trace.caseChannel(op, i);
      boolean moving = run.isExact(channel) && !world.isClosed(channel);
      while (moving && world.isReady(op, i)) {
        moving = trace.caseSends(op, i) ? fill(channel) : takeHead(channel);
      }
    }
    if (world.isNext(op) && !world.hasReadyCase(op)) {
      complete(new Move(op, NONE, Move.Manner.FINISHES), NONE);
    }
    return world.isDone(op);
  }

  /** Performs an operation on an exact channel with its observed partner, if that can be. */
  private boolean repeat(int op, int channel, int partner) {
    if (partner != NONE) {
      return meet(op, trace.chosen(op), partner);
    }
    Buffer buffer = world.buffer(channel);
    if (trace.action(op) == Kind.SEND) {
      driver.finishThrough(channel, trace.number(op) - 1);
      if (buffer.isFull()) {
        takeHead(channel);
      }
      return takeReady(op, trace.chosen(op));
    }
    int send = trace.outcome(op) == Outcome.CLOSED ? NONE : trace.peer(op);
    boolean arrived = driver.finish(send == NONE ? run.objects.closer(channel) : send);
    while (arrived && buffer.head() != send && world.isNext(op)) {
      arrived = takeHead(channel);
    }
    return arrived && takeReady(op, trace.chosen(op));
  }

  /** Has the oldest value in a buffer taken by the receive that took it in the run. */
  private boolean takeHead(int channel) {
    int head = world.buffer(channel).head();
    int receive = head == NONE ? NONE : trace.partner(head);
    return receive != NONE && !world.isDone(receive) && driver.finish(receive);
  }

  private boolean fill(int channel) {
    int size = world.buffer(channel).size();
    return IntStream.of(run.users(channel, Users.Role.SENDS).upcoming(world, STAND_INS))
        .filter(send -> trace.object(send) == channel)
        .anyMatch(send -> driver.finish(send) && world.buffer(channel).size() > size);
  }

  private boolean canStandIn(int op, int channel, boolean sends, boolean mayStray) {
    if (trace.isPending(op)) {
      return mayStray;
    }
    return trace.object(op) == channel
        && trace.action(op) == (sends ? Kind.SEND : Kind.RECEIVE)
        && trace.tookEffect(op)
        && (sends || mayStray || run.discards(op, trace.chosen(op)));
  }

  private boolean canWait(int op) {
    return !trace.hasDefault(op) && !world.hasReadyCase(op);
  }

  /** The run ended, or the trace is cut, before the other half of the exchange was recorded. */
  private boolean isServedUnseen(int op) {
    boolean needsPartner =
        trace.action(op) == Kind.RECEIVE || run.objects.capacity(trace.object(op)) == 0;
    return needsPartner && trace.outcome(op) == Outcome.DONE && trace.partner(op) == NONE;
  }

  /** Records a move; a receive gets the value of {@code send}, or with NONE finds it closed. */
  private void complete(Move move, int send) {
    int op = move.op();
    int caseIndex = move.caseIndex();
    boolean otherValue =
        caseIndex != NONE
            && !trace.caseSends(op, caseIndex)
            && send != trace.partner(op)
            && !run.discards(op, caseIndex);
    world.record(move);
    if (trace.isPending(op) || caseIndex != trace.chosen(op) || otherValue) {
      world.stray(op);
    }
  }
}
