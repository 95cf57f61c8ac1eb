package chanclock.analyzer.predict;

import static chanclock.analyzer.model.Trace.NIL;
import static chanclock.analyzer.model.Trace.NONE;

import chanclock.analyzer.model.ObjectKind;
import chanclock.analyzer.model.Trace;
import chanclock.trace.proto.Kind;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Says what keeps a goroutine of a world from going on, if anything can keep it for good. */
final class Obstacles {
  private final Driver driver;
  private final Recording run;
  private final Trace trace;
  private final World world;

  Obstacles(Driver driver) {
    this.driver = driver;
    this.run = driver.run;
    this.trace = run.trace;
    this.world = driver.world;
  }

  /**
   * Whether an operation stays blocked as long as the goroutines that could free it do. Waiting for
   * a turn in the observed order is not being blocked.
   *
   * @param isStuck asked about an operation of each such goroutine: the one by which it holds the
   *     lock, one with which it could serve, or its last if the trace cannot tell
   */
  boolean block(int op, IntPredicate isStuck) {
    int object = trace.object(op);
    if (trace.kind(op) == Kind.START) {
      int starter = trace.peer(op);
      return starter != NONE && !world.isDone(starter) && isStuck.test(starter);
    }
    if (!run.canBlock(op) || run.objects.isShared(object) || !driver.meetsInputs(op)) {
      return false;
    }
    return switch (trace.kind(op)) {
      case LOCK, READ_LOCK -> {
        int[] blockers = driver.sync.blockers(op);
        yield blockers.length > 0
            && !run.isHandedOver(object)
            && IntStream.of(blockers).allMatch(isStuck);
      }
      case ONCE -> {
        int runner = runner(object);
        yield runner != NONE && isStuck.test(runner);
      }
      case WAITGROUP_WAIT -> world.counter(object) > 0 && nobodySettles(op, object, isStuck);
      case COND_WAIT ->
          trace.peer(op) != NONE
              && !world.isDone(trace.peer(op))
              && nobodySettles(op, object, isStuck);
      default ->
          !world.hasReadyCase(op)
              && IntStream.range(0, trace.caseCount(op)).allMatch(i -> blockCase(op, i, isStuck));
    };
  }

  private boolean blockCase(int op, int caseIndex, IntPredicate isStuck) {
    int channel = trace.caseChannel(op, caseIndex);
    if (channel == NIL) {
      return true;
    }
    if (run.objects.kind(channel) == ObjectKind.CONTEXT) {
      return IntStream.of(run.contexts(channel))
          .allMatch(done -> endsOnlyByCancel(done) && nobodySettles(op, done, isStuck));
    }
    Users partners = run.users(channel, Users.Role.of(!trace.caseSends(op, caseIndex)));
    return run.isExact(channel)
        && !partners.anyUpcoming(world, other -> couldServe(op, other, partners, isStuck))
        && nobodySettles(op, channel, isStuck);
  }

  private boolean couldServe(int op, int other, Users partners, IntPredicate isStuck) {
    int g = trace.goroutine(other);
    if (g == trace.goroutine(op)) {
      return false;
    }
    int select = world.strayedAt(g);
    if (select != NONE && world.hasLeft(select)) {
      return partners
          .between(other, run.goroutines.last(g) + 1)
          .anyMatch(later -> trace.site(later) != trace.site(select));
    }
    // A stuck goroutine may be stuck in the very operation, which is then no obstacle.
    return !isStuck.test(other)
        || partners.between(world.position(g), world.position(g) + 1).findAny().isPresent();
  }

  private boolean nobodySettles(int op, int object, IntPredicate isStuck) {
    int self = trace.goroutine(op);
    return !run.users(object, Users.Role.SETTLES)
            .anyUpcoming(world, other -> trace.goroutine(other) != self && !isStuck.test(other))
        && IntStream.of(run.unfinished.knowing(object))
            .filter(g -> g != self)
            .allMatch(g -> world.budget().spend() && isStuck.test(run.goroutines.last(g)));
  }

  private boolean endsOnlyByCancel(int done) {
    int maker = run.objects.maker(done);
    return maker != NONE
        && trace.kind(maker) == Kind.CONTEXT
        && trace.value(maker) == 0
        && !run.objects.isShared(done);
  }

  /** The call that is in the middle of running a Once's function, or NONE. */
  private int runner(int once) {
    int[] marks =
        run.objects.unnumbered(once).stream()
            .filter(op -> trace.kind(op) == Kind.ONCE_DONE || trace.value(op) == 1)
            .filter(world::isDone)
            .toArray();
    return marks.length == 1 && trace.kind(marks[0]) == Kind.ONCE ? marks[0] : NONE;
  }
}
