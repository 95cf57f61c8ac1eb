package chanclock.analyzer.predict;

import static chanclock.analyzer.model.Trace.NONE;

import chanclock.analyzer.model.Trace;
import chanclock.trace.proto.Kind;
import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.IntHashSet;
import java.util.stream.IntStream;

/** Performs lock and WaitGroup operations for a {@link Driver}. */
final class SyncMoves {
  private final Driver driver;
  private final Recording run;
  private final Trace trace;
  private final World world;
  private final Leeway leeway;
  private final IntHashSet mayOvertake = new IntHashSet();

  SyncMoves(Driver driver, Leeway leeway) {
    this.driver = driver;
    this.run = driver.run;
    this.trace = run.trace;
    this.world = driver.world;
    this.leeway = leeway;
  }

  /** Lets the goroutines of these operations take a free lock when their turn cannot come. */
  void allowOvertaking(int... ops) {
    IntStream.of(ops).map(trace::goroutine).forEach(mayOvertake::add);
  }

  void acquire(int op) {
    int lock = trace.object(op);
    if (!trace.tookEffect(op)) {
      world.finish(op);
      return;
    }
    boolean inTurn =
        trace.kind(op) == Kind.LOCK
            ? driver.finishThrough(lock, trace.number(op) - 1)
            : driver.finish(run.edges.source(op));
    if (!inTurn && !mayOvertake.contains(trace.goroutine(op))) {
      return;
    }
    for (int[] blockers = blockers(op); blockers.length > 0; blockers = blockers(op)) {
      if (!driver.advance(trace.goroutine(blockers[0]))) {
        return;
      }
    }
    if (!inTurn) {
      world.overtakers().add(op);
    }
    world.holds(lock).add(op);
    world.finish(op);
  }

  /** The acquisitions that keep one from going ahead. */
  int[] blockers(int op) {
    int lock = trace.object(op);
    IntArrayList holds = world.holds(lock);
    if (!holds.isEmpty()
        && (trace.kind(op) == Kind.LOCK || trace.kind(holds.get(0)) == Kind.LOCK)) {
      return holds.toArray();
    }
    int writer = world.waitingWriter(lock);
    return writer == NONE || writer == op ? new int[0] : new int[] {writer};
  }

  /** A section that began ahead of its turn may have seen other values, so it does not end. */
  void release(int op) {
    int lock = trace.object(op);
    if (!trace.tookEffect(op)) {
      return;
    }
    IntArrayList holds = world.holds(lock);
    int index = holds.size() - 1;
    while (index >= 0 && trace.goroutine(holds.get(index)) != trace.goroutine(op)) {
      index--;
    }
    if (index < 0 && driver.finishThrough(lock, trace.number(op) - 1) && !holds.isEmpty()) {
      index = 0;
    }
    if (index >= 0 && (leeway == Leeway.BOLD || !world.overtakers().contains(holds.get(index)))) {
      holds.removeAt(index);
      world.finish(op);
    }
  }

  void add(int op) {
    int group = trace.object(op);
    int delta = (int) trace.value(op);
    if (world.counter(group) + delta < 0) {
      driver.finishThrough(group, trace.number(op) - 1);
    }
    if (world.counter(group) + delta >= 0 || run.objects.isShared(group)) {
      world.add(group, delta);
      world.finish(op);
    }
  }

  void await(int op) {
    int group = trace.object(op);
    if (driver.finishThrough(group, trace.number(op))
        && (run.objects.isShared(group) || lowerTo(group, 0))) {
      world.finish(op);
    }
  }

  /** Has goroutines call Done until a counter is at most a value, and says whether it is. */
  boolean lowerTo(int group, int value) {
    int before = Integer.MAX_VALUE;
    while (world.counter(group) > value && world.counter(group) < before) {
      before = world.counter(group);
      run.users(group, Users.Role.SETTLES)
          .anyUpcoming(
              world,
              driver::mayStart,
              done -> driver.finish(done) && world.counter(group) <= value);
    }
    return world.counter(group) <= value;
  }
}
