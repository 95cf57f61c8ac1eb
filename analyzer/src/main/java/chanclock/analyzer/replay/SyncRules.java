package chanclock.analyzer.replay;

import static chanclock.analyzer.model.Trace.NONE;

import chanclock.analyzer.model.ObjectTable;
import chanclock.analyzer.model.Ops;
import chanclock.analyzer.model.Trace;
import chanclock.analyzer.storage.IntColumn;
import chanclock.trace.proto.Kind;

/** The edges that Go's memory model adds to the paper's: locks, WaitGroups, atomics, Once, Cond. */
final class SyncRules {
  private final Trace trace;
  private final ObjectTable objects;
  private final Edges edges;

  SyncRules(Trace trace, Edges edges) {
    this.trace = trace;
    this.objects = trace.objects();
    this.edges = edges;
  }

  void apply() {
    for (int object = 1; object < objects.count(); object++) {
      switch (objects.kind(object)) {
        case LOCK -> lock(objects.numbered(object));
        case WAITGROUP -> waitGroup(object);
        case ONCE, COND -> onceOrCond(objects.unnumbered(object));
        default -> releaseAcquire(object);
      }
    }
  }

  /** A writer follows the last writer and the readers since; a reader, only the last writer. */
  private void lock(Ops ops) {
    int lastUnlock = NONE;
    int lastReadUnlock = NONE;
    int readers = 0;
    boolean written = false;
    boolean gap = false;
    int number = 0;
    for (int i = 0; i < ops.size(); i++) {
      int op = ops.get(i);
      gap |= trace.number(op) != number + 1;
      number = trace.number(op);
      switch (trace.kind(op)) {
        case LOCK -> {
          edges.follow(op, lastReadUnlock == NONE ? lastUnlock : lastReadUnlock);
          edges.missingEdgeIf(gap || written || readers != 0, op);
          written = true;
          readers = 0;
          gap = false;
        }
        case UNLOCK -> {
          lastUnlock = op;
          lastReadUnlock = NONE;
          written = false;
        }
        case READ_LOCK -> {
          edges.follow(op, lastUnlock);
          edges.missingEdgeIf(gap || written, op);
          readers++;
        }
        case READ_UNLOCK -> {
          edges.follow(op, lastReadUnlock);
          lastReadUnlock = op;
          readers--;
        }
        default -> gap = true;
      }
    }
  }

  /** A Wait follows every Done up to its number. An Add orders nothing. */
  private void waitGroup(int group) {
    Ops adds = objects.numbered(group);
    IntColumn lastDone = trace.space().ints(adds.size() + 1);
    lastDone.set(0, NONE);
    boolean[] unbalanced = new boolean[adds.size() + 1];
    long counter = 0;
    for (int i = 0; i < adds.size(); i++) {
      int add = adds.get(i);
      boolean isDone = trace.waitGroupDelta(add) < 0;
      edges.follow(add, isDone ? lastDone.get(i) : NONE);
      lastDone.set(i + 1, isDone ? add : lastDone.get(i));
      counter += trace.waitGroupDelta(add);
      unbalanced[i + 1] = counter != 0;
    }
    Ops waits = objects.unnumbered(group);
    for (int i = 0; i < waits.size(); i++) {
      int wait = waits.get(i);
      if (trace.kind(wait) == Kind.WAITGROUP_WAIT && trace.tookEffect(wait)) {
        int count = Math.min(trace.number(wait), adds.size());
        edges.follow(wait, lastDone.get(count));
        edges.missingEdgeIf(
            !hasNoGapUpTo(adds, wait) || unbalanced[count] || objects.isShared(group), wait);
      }
    }
  }

  /** An acquire follows every release up to its number. */
  private void releaseAcquire(int object) {
    Ops releases = objects.numbered(object);
    if (releases.isEmpty() || trace.kind(releases.get(0)) == Kind.RELEASE) {
      for (int i = 1; i < releases.size(); i++) {
        edges.follow(releases.get(i), releases.get(i - 1));
      }
      Ops acquires = objects.unnumbered(object);
      for (int i = 0; i < acquires.size(); i++) {
        int acquire = acquires.get(i);
        if (trace.kind(acquire) == Kind.ACQUIRE) {
          edges.follow(acquire, objects.upTo(releases, trace.number(acquire)));
          edges.missingEdgeIf(!hasNoGapUpTo(releases, acquire), acquire);
        }
      }
    }
  }

  /** A Once follows the call that ran the function, and a Cond's Wait the signal that woke it. */
  private void onceOrCond(Ops ops) {
    for (int i = 0; i < ops.size(); i++) {
      int op = ops.get(i);
      edges.follow(op, trace.peer(op));
      boolean needsPeer =
          trace.kind(op) == Kind.COND_WAIT
              || (trace.kind(op) == Kind.ONCE && !trace.runsOnceFunction(op));
      edges.missingEdgeIf(needsPeer && trace.peer(op) == NONE, op);
    }
  }

  /** Whether the list has every number up to the operation's. */
  private boolean hasNoGapUpTo(Ops numbered, int op) {
    int number = trace.number(op);
    return number == 0
        || (number <= numbered.size() && trace.number(numbered.get(number - 1)) == number);
  }
}
