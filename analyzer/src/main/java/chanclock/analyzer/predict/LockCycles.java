package chanclock.analyzer.predict;

import static chanclock.analyzer.model.Trace.NONE;

import chanclock.analyzer.model.Trace;
import chanclock.trace.proto.Kind;
import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.IntIntHashMap;
import com.carrotsearch.hppc.LongHashSet;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Finds rings of any length in the order in which goroutines nest their locks. */
final class LockCycles {
  /** How many times one nesting is kept for one pair of locks, and tried for one pair of sites. */
  private static final int INSTANCES = 6;

  /** How many ways to one lock are followed, since the first may be by the wrong goroutines. */
  private static final int VISITS = 3;

  private record Locks(int held, int wanted, int site) {}

  /** A goroutine takes one lock while it holds another. */
  private record Nesting(int hold, int inner) {}

  private record Path(Nesting last, Path before) {}

  private final Recording run;
  private final Trace trace;
  private final Budget budget;
  private final Map<Integer, List<Nesting>> byHeld = new LinkedHashMap<>();

  /** By inner acquisition: the locks that its goroutine holds alone. */
  private final Map<Integer, Set<Integer>> gates = new HashMap<>();

  LockCycles(Recording run, Sections sections, Budget budget) {
    this.run = run;
    this.trace = run.trace;
    this.budget = budget;
    BitSet cyclic = cyclicLocks(sections);
    Map<Locks, List<Nesting>> kept = new LinkedHashMap<>();
    for (int i = 0; i < sections.size() && !cyclic.isEmpty(); i++) {
      int held = trace.object(sections.acquisition(i));
      int inner = sections.inner(i);
      if (nestsLocks(sections, i) && cyclic.get(held) && cyclic.get(trace.object(inner))) {
        Locks locks = new Locks(held, trace.object(inner), trace.site(inner));
        keep(
            kept.computeIfAbsent(locks, unused -> new ArrayList<>()),
            new Nesting(sections.acquisition(i), inner));
      }
    }
    kept.forEach(
        (locks, nestings) -> {
          byHeld.computeIfAbsent(locks.held(), unused -> new ArrayList<>()).addAll(nestings);
          nestings.forEach(nesting -> gates.put(nesting.inner(), new HashSet<>()));
        });
    for (int i = 0; i < sections.size() && !gates.isEmpty(); i++) {
      int hold = sections.acquisition(i);
      if (trace.kind(hold) == Kind.LOCK && gates.containsKey(sections.inner(i))) {
        gates.get(sections.inner(i)).add(trace.object(hold));
      }
    }
  }

  /** The shortest ring through each of a few nestings, grouped by source positions. */
  List<List<Scenario>> groups() {
    Map<List<Integer>, Integer> tried = new HashMap<>();
    Map<Set<Integer>, List<Scenario>> groups = new LinkedHashMap<>();
    for (Nesting start : byHeld.values().stream().flatMap(List::stream).toList()) {
      List<Integer> sites = List.of(trace.site(start.hold()), trace.site(start.inner()));
      if (tried.merge(sites, 1, Integer::sum) <= INSTANCES * INSTANCES && budget.beginAttempt()) {
        List<Integer> ring = ringThrough(start);
        List<Scenario> group =
            groups.computeIfAbsent(
                ring.stream().map(trace::site).collect(Collectors.toSet()),
                unused -> new ArrayList<>());
        Scenario scenario = new Scenario(Plot.BLOCKADE, ring, NONE);
        if (!ring.isEmpty() && group.size() < 2 * INSTANCES && !group.contains(scenario)) {
          group.add(scenario);
        }
      }
    }
    return List.copyOf(groups.values());
  }

  /** Its inner acquisitions in the order of the run; empty if there is none. */
  private List<Integer> ringThrough(Nesting start) {
    Deque<Path> paths = new ArrayDeque<>(List.of(new Path(start, null)));
    IntIntHashMap visits = new IntIntHashMap();
    while (!paths.isEmpty()) {
      Path path = paths.removeFirst();
      for (Nesting next : byHeld.getOrDefault(trace.object(path.last().inner()), List.of())) {
        int wanted = trace.object(next.inner());
        if (!budget.spend() || visits.get(wanted) == VISITS || !canJoin(path, next)) {
          continue;
        }
        visits.addTo(wanted, 1);
        paths.add(new Path(next, path));
        if (wanted == trace.object(start.hold())) {
          return Stream.iterate(paths.getLast(), Objects::nonNull, Path::before)
              .map(step -> step.last().inner())
              .sorted(Comparator.comparing(run.timeline()::rank))
              .toList();
        }
      }
    }
    return List.of();
  }

  /** Checks the nearest few only; playing the scenario checks them all. */
  private boolean canJoin(Path path, Nesting next) {
    return Stream.iterate(path, Objects::nonNull, Path::before)
        .limit(INSTANCES)
        .map(step -> step.last().inner())
        .allMatch(
            inner ->
                trace.goroutine(inner) != trace.goroutine(next.inner())
                    && Collections.disjoint(gates.get(inner), gates.get(next.inner())));
  }

  /** Keeps the first and last of a goroutine, for the first goroutines and the last. */
  private void keep(List<Nesting> kept, Nesting nesting) {
    int size = kept.size();
    boolean third =
        size >= 2
            && trace.goroutine(kept.get(size - 2).inner()) == trace.goroutine(nesting.inner());
    if (third || size == INSTANCES) {
      kept.remove(third ? size - 1 : size / 2);
    }
    kept.add(nesting);
  }

  private boolean nestsLocks(Sections sections, int index) {
    int inner = sections.inner(index);
    return run.waitsForLock(inner)
        && trace.object(inner) != trace.object(sections.acquisition(index));
  }

  /** The locks that a ring leads to: what remains when those with no way in are peeled off. */
  private BitSet cyclicLocks(Sections sections) {
    LongHashSet distinct = new LongHashSet();
    for (int i = 0; i < sections.size(); i++) {
      if (nestsLocks(sections, i)) {
        long held = trace.object(sections.acquisition(i));
        distinct.add((held << Integer.SIZE) | trace.object(sections.inner(i)));
      }
    }
    long[] arcs = distinct.toArray();
    Arrays.sort(arcs);
    int[] waysIn = new int[run.objects.count()];
    BitSet cyclic = new BitSet();
    for (long arc : arcs) {
      waysIn[(int) arc]++;
      cyclic.set((int) (arc >> Integer.SIZE));
    }
    IntArrayList free =
        IntArrayList.from(cyclic.stream().filter(lock -> waysIn[lock] == 0).toArray());
    while (!free.isEmpty()) {
      int lock = free.removeLast();
      cyclic.clear(lock);
      int from = Bisection.leading(arcs.length, i -> arcs[i] >> Integer.SIZE < lock);
      for (int i = from; i < arcs.length && arcs[i] >> Integer.SIZE == lock; i++) {
        if (--waysIn[(int) arcs[i]] == 0) {
          free.add((int) arcs[i]);
        }
      }
    }
    return cyclic;
  }
}
