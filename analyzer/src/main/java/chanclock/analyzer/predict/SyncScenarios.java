package chanclock.analyzer.predict;

import static chanclock.analyzer.model.Trace.NONE;

import chanclock.analyzer.model.ObjectKind;
import chanclock.analyzer.model.ObjectTable;
import chanclock.analyzer.model.Ops;
import chanclock.analyzer.model.Trace;
import chanclock.trace.proto.Kind;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Deque;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Picks the departures on locks and WaitGroups that are worth playing. */
final class SyncScenarios {
  /** How many numbers back to look for the lock that another goroutine's unlock ends. */
  private static final int HANDOVER_REACH = 16;

  private final Recording run;
  private final Trace trace;
  private final ObjectTable objects;
  private final Sections sections;
  private final Shortlist shortlist;

  // On the object that is being swept.
  private final Recent recentAcquisitions;
  private final Recent recentInsideReads;
  private final Recent recentAdds;
  private final Recent recentWaits;

  SyncScenarios(Recording run, Sections sections, Shortlist shortlist) {
    this.run = run;
    this.trace = run.trace;
    this.objects = run.objects;
    this.sections = sections;
    this.shortlist = shortlist;
    recentAcquisitions = new Recent(trace);
    recentInsideReads = new Recent(trace);
    recentAdds = new Recent(trace);
    recentWaits = new Recent(trace);
  }

  void pick() {
    BitSet nesting = new BitSet();
    BitSet locks = new BitSet();
    for (int i = 0; i < sections.size(); i++) {
      nesting.set(sections.acquisition(i));
      locks.set(trace.object(sections.acquisition(i)));
    }
    for (int object = 1; object < objects.count(); object++) {
      if (locks.get(object)) {
        pickBlockades(objects.numbered(object), nesting);
      } else if (objects.kind(object) == ObjectKind.WAITGROUP && !objects.isShared(object)) {
        pickMisuses(object);
      }
    }
    IntStream.of(sections.foreignUnlocks()).forEach(this::pickEarlyUnlock);
  }

  /**
   * Pairs what can block inside a section with the acquisitions that the section could overtake,
   * and what can block inside a read section with the next writers.
   */
  private void pickBlockades(Ops ops, BitSet nesting) {
    recentAcquisitions.clear();
    recentInsideReads.clear();
    for (int i = 0; i < ops.size(); i++) {
      int op = ops.get(i);
      if (!run.acquires(op)) {
        continue;
      }
      boolean writes = trace.kind(op) == Kind.LOCK;
      if (writes && run.waitsForLock(op)) {
        recentInsideReads.forEachRival(
            op, (inner, now) -> shortlist.offer(Plot.BLOCKADE, inner, now));
      }
      if (writes) {
        recentInsideReads.clear();
      }
      for (int at = nesting.get(op) ? sections.indexOf(op) : sections.size();
          at < sections.size() && sections.acquisition(at) == op;
          at++) {
        int inner = sections.inner(at);
        recentAcquisitions.forEachNewRival(
            op,
            (rival, now) -> {
              if (run.waitsForLock(rival) && (writes || trace.kind(rival) == Kind.LOCK)) {
                shortlist.offer(Plot.BLOCKADE, rival, inner);
              }
            });
        if (!writes) {
          recentInsideReads.add(inner);
        }
      }
      recentAcquisitions.add(op);
    }
  }

  private void pickMisuses(int group) {
    recentAdds.clear();
    recentWaits.clear();
    Ops adds = objects.numbered(group);
    boolean mayGoNegative = !addsComeFirst(adds);
    Deque<Integer> waits =
        objects.unnumbered(group).stream()
            .filter(op -> trace.kind(op) == Kind.WAITGROUP_WAIT && trace.tookEffect(op))
            .boxed()
            .sorted(Comparator.comparing(trace::number))
            .collect(Collectors.toCollection(ArrayDeque::new));
    for (int i = 0; i <= adds.size(); i++) {
      while (!waits.isEmpty() && (i == adds.size() || trace.number(waits.getFirst()) <= i)) {
        int wait = waits.removeFirst();
        recentAdds.forEachRival(wait, (add, now) -> shortlist.offer(Plot.LATE_ADD, add, now));
        recentWaits.add(wait);
      }
      int op = i < adds.size() ? adds.get(i) : NONE;
      if (op != NONE && trace.value(op) > 0) {
        recentWaits.forEachRival(op, (wait, now) -> shortlist.offer(Plot.LATE_ADD, now, wait));
        recentAdds.add(op);
      } else if (op != NONE && mayGoNegative && trace.tookEffect(op)) {
        recentAdds.forEachRival(op, (add, now) -> shortlist.offer(Plot.EARLY_DONE, add, now));
      }
    }
  }

  /**
   * Whether each Done is made up for by Adds that come before its goroutine's go statement. No
   * schedule can then take the counter below zero.
   */
  private boolean addsComeFirst(Ops adds) {
    long[] changes = new long[adds.size()];
    for (int i = 0; i < changes.length; i++) {
      int op = adds.get(i);
      long delta = trace.value(op);
      int row = delta < 0 ? run.goroutines.startedBy(trace.goroutine(op)) : op;
      if (row == NONE || delta != (int) delta) {
        return false;
      }
      changes[i] = ((long) row << Integer.SIZE) | Integer.toUnsignedLong((int) delta);
    }
    Arrays.sort(changes);
    long counter = 0;
    int g = NONE;
    for (int i = 0; i < changes.length && counter >= 0; i++) {
      int owner = trace.goroutine((int) (changes[i] >> Integer.SIZE));
      counter = (owner == g ? counter : 0) + (int) changes[i];
      g = owner;
    }
    return counter >= 0;
  }

  private void pickEarlyUnlock(int unlock) {
    int lock = trace.object(unlock);
    for (int back = 1; back <= HANDOVER_REACH && !objects.isShared(lock); back++) {
      int op = objects.upTo(objects.numbered(lock), (long) trace.number(unlock) - back);
      if (op != NONE && run.acquires(op) && trace.goroutine(op) != trace.goroutine(unlock)) {
        shortlist.offer(Plot.EARLY_UNLOCK, op, unlock);
        return;
      }
    }
  }
}
