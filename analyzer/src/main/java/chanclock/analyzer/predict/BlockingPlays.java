package chanclock.analyzer.predict;

import static chanclock.analyzer.model.Trace.NONE;

import chanclock.analyzer.model.ObjectKind;
import chanclock.analyzer.model.Ops;
import chanclock.analyzer.model.Trace;
import chanclock.analyzer.result.Step;
import chanclock.trace.proto.Kind;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Plays the scenarios that may leave goroutines stuck. Their operations begin held. */
final class BlockingPlays {
  private static final long TIMER_REACH_NANOS =
      TimeUnit.MILLISECONDS.toNanos(Step.TIMER_BOUND_MILLIS);

  private final Driver driver;
  private final Recording run;
  private final Trace trace;
  private final World world;
  private final Caution caution;

  BlockingPlays(Driver driver, Leeway leeway) {
    this.driver = driver;
    this.run = driver.run;
    this.trace = run.trace;
    this.world = driver.world;
    caution = new Caution(run, world, leeway);
  }

  Optional<Bug> blockade(int[] ops) {
    driver.sync.allowOvertaking(ops);
    if (!IntStream.of(ops).allMatch(driver::reach)) {
      return Optional.empty();
    }
    for (int op : ops) {
      int[] holds = trace.kind(op) == Kind.LOCK ? driver.sync.blockers(op) : new int[0];
      if (holds.length > 0
          && trace.kind(holds[0]) == Kind.READ_LOCK
          && world.waitingWriter(trace.object(op)) == NONE) {
        world.beginWaiting(op);
      }
    }
    return standstill(IntStream.of(ops).limit(2), caution::trustsOvertakers);
  }

  Optional<Bug> overtake(int first, int second, int caseIndex) {
    if (!takePlace(first, second, caseIndex)) {
      return Optional.empty();
    }
    int channel = trace.object(first);
    IntStream involved = IntStream.of(first, second, trace.partner(first), trace.partner(second));
    return standstill(
        IntStream.concat(
            involved, IntStream.concat(waiting(channel, true), waiting(channel, false))),
        stuck -> true);
  }

  Optional<Bug> theft(int victim, int thief, int caseIndex) {
    return caution.trustsTheft(victim, thief, caseIndex) && takePlace(victim, thief, caseIndex)
        ? standstill(IntStream.of(victim), stuck -> stuck.core().equals(List.of(victim)))
        : Optional.empty();
  }

  /** Only a plain operation on the abandoned channel is sure to have no other way out. */
  Optional<Bug> diversion(int select, int caseIndex) {
    driver.releaseHolds();
    driver.hold(select);
    if (!caution.trustsDiversion(select, caseIndex)
        || !driver.reach(select)
        || !divert(select, caseIndex)) {
      return Optional.empty();
    }
    world.leave(select);
    int channel = trace.object(select);
    Kind stranded = trace.kind(trace.partner(select));
    return standstill(
        IntStream.concat(
            IntStream.of(trace.partner(select)), waiting(channel, stranded == Kind.SEND)),
        stuck ->
            stuck.core().stream()
                .anyMatch(op -> trace.kind(op) == stranded && trace.object(op) == channel));
  }

  /** Has one operation do on a channel what another, which stays held, did in the run. */
  private boolean takePlace(int first, int second, int caseIndex) {
    int channel = trace.object(first);
    int partner = trace.partner(first);
    if (!driver.reach(second)) {
      return false;
    } else if (run.objects.capacity(channel) == 0) {
      return partner != NONE && driver.channels.meet(second, caseIndex, partner);
    } else if (trace.action(first) == Kind.SEND) {
      driver.finishThrough(channel, trace.number(first) - 1);
      return driver.channels.take(second, caseIndex, false);
    }
    return driver.finish(run.objects.upTo(run.objects.receives(channel), trace.number(first) - 1L))
        && driver.finish(partner)
        && driver.channels.takeReady(second, caseIndex);
  }

  private boolean divert(int select, int caseIndex) {
    if (caseIndex == NONE) {
      return run.objects.capacity(trace.object(select)) == 0 && driver.channels.takeDefault(select);
    }
    int channel = trace.caseChannel(select, caseIndex);
    if (run.isExact(channel)) {
      return driver.channels.take(select, caseIndex, true);
    }
    if (!isCancelled(channel) && !(isDue(channel) && caution.trustsTimeout(select))) {
      return false;
    }
    world.record(new Move(select, caseIndex, Move.Manner.FINISHES));
    world.stray(select);
    return true;
  }

  private boolean isCancelled(int channel) {
    return run.objects.kind(channel) == ObjectKind.CONTEXT
        && (world.isClosed(channel)
            || IntStream.of(run.contexts(channel))
                .flatMap(done -> upcoming(done, Users.Role.SETTLES))
                .anyMatch(op -> trace.kind(op) == Kind.CANCEL && driver.finish(op)));
  }

  /** Whether it is a live timer, or a context with a deadline, that steering can wait for. */
  private boolean isDue(int channel) {
    if (run.objects.kind(channel) == ObjectKind.CONTEXT) {
      return IntStream.of(run.contexts(channel))
          .map(run.objects::maker)
          .anyMatch(
              op -> op != NONE && trace.value(op) > 0 && trace.value(op) <= TIMER_REACH_NANOS);
    }
    Ops settings = run.objects.numbered(channel);
    int done = Bisection.leading(settings.size(), i -> world.isDone(settings.get(i)));
    int set = done == 0 ? NONE : settings.get(done - 1);
    return set != NONE
        && trace.kind(set) == Kind.TIMER_SET
        && trace.other(set) != Trace.AFTER_FUNC
        && trace.value(set) <= TIMER_REACH_NANOS
        && run.users(channel, Users.Role.RECEIVES)
            .between(0, trace.size())
            .noneMatch(op -> trace.peer(op) == set && trace.other(set) == 0 && world.isDone(op));
  }

  private IntStream waiting(int channel, boolean sends) {
    return upcoming(channel, Users.Role.of(sends));
  }

  private IntStream upcoming(int object, Users.Role role) {
    return IntStream.of(run.users(object, role).upcoming(world, ChannelMoves.STAND_INS));
  }

  /** Lets all go on, and looks at the goroutines of some operations. */
  private Optional<Bug> standstill(IntStream ops, Predicate<Bug.Standstill> counts) {
    int[] suspects = ops.filter(op -> op != NONE).map(trace::goroutine).distinct().toArray();
    driver.releaseHolds();
    StandstillFinder finder = new StandstillFinder(driver);
    for (int g : suspects) {
      Optional<Bug.Standstill> found = finder.around(g).filter(caution::isNews).filter(counts);
      if (found.isPresent()) {
        return Optional.of(found.get());
      }
    }
    return Optional.empty();
  }
}
