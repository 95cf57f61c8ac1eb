package chanclock.analyzer.predict.choose;

import static chanclock.analyzer.model.Trace.NONE;

import chanclock.analyzer.model.Trace;
import chanclock.analyzer.predict.common.Limits;
import chanclock.analyzer.predict.common.Reordering;
import chanclock.analyzer.predict.common.ReorderingKind;
import chanclock.analyzer.predict.common.SearchBudget;
import chanclock.analyzer.predict.common.TraceIndex;
import chanclock.analyzer.storage.IntColumn;
import chanclock.analyzer.util.BinarySearch;
import chanclock.analyzer.util.IntPair;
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

/**
 * Finds cycles of any length in the lock-order graph, which has an edge for each nesting of two
 * locks.
 */
final class LockCycles {
  private record Locks(int held, int wanted, int callSite) {}

  /** A goroutine takes one lock while it holds another. */
  private record Nesting(int outer, int inner) {}

  private record Path(Nesting last, Path before) {}

  private final TraceIndex index;
  private final Trace trace;
  private final SearchBudget budget;
  private final Map<Integer, List<Nesting>> byHeld = new LinkedHashMap<>();

  /** By inner acquisition: the gate locks, which its goroutine holds exclusively at that point. */
  private final Map<Integer, Set<Integer>> gates = new HashMap<>();

  LockCycles(TraceIndex index, CriticalSections sections, SearchBudget budget) {
    this.index = index;
    this.trace = index.trace();
    this.budget = budget;
    BitSet cyclic = cyclicLocks(sections);
    Map<Locks, List<Nesting>> kept = new LinkedHashMap<>();
    for (int i = 0; i < sections.size() && !cyclic.isEmpty(); i++) {
      int held = trace.object(sections.acquisition(i));
      int inner = sections.inner(i);
      if (nestsLocks(sections, i) && cyclic.get(held) && cyclic.get(trace.object(inner))) {
        Locks locks = new Locks(held, trace.object(inner), index.callSite(inner));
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
      int outer = sections.acquisition(i);
      if (trace.kind(outer) == Kind.LOCK && gates.containsKey(sections.inner(i))) {
        gates.get(sections.inner(i)).add(trace.object(outer));
      }
    }
  }

  /** The shortest cycle through each of a few nestings, grouped by call sites. */
  List<List<Reordering>> groups() {
    Map<List<Integer>, Integer> tried = new HashMap<>();
    Map<Set<Integer>, List<Reordering>> groups = new LinkedHashMap<>();
    for (Nesting start : byHeld.values().stream().flatMap(List::stream).toList()) {
      List<Integer> sites = List.of(index.callSite(start.outer()), index.callSite(start.inner()));
      if (tried.merge(sites, 1, Integer::sum) <= Limits.NESTINGS_KEPT * Limits.NESTINGS_KEPT
          && budget.beginAttempt()) {
        List<Integer> cycle = cycleThrough(start);
        List<Reordering> group =
            groups.computeIfAbsent(
                cycle.stream().map(index::callSite).collect(Collectors.toSet()),
                unused -> new ArrayList<>());
        Reordering reordering = new Reordering(ReorderingKind.HOLD_AND_WAIT, cycle, NONE);
        if (!cycle.isEmpty()
            && group.size() < 2 * Limits.NESTINGS_KEPT
            && !group.contains(reordering)) {
          group.add(reordering);
        }
      }
    }
    return List.copyOf(groups.values());
  }

  /**
   * The inner acquisitions of a cycle through a nesting, in the order of the run; empty if there is
   * no cycle.
   */
  private List<Integer> cycleThrough(Nesting start) {
    Deque<Path> paths = new ArrayDeque<>(List.of(new Path(start, null)));
    IntIntHashMap visits = new IntIntHashMap();
    while (!paths.isEmpty()) {
      Path path = paths.removeFirst();
      for (Nesting next : byHeld.getOrDefault(trace.object(path.last().inner()), List.of())) {
        int wanted = trace.object(next.inner());
        if (!budget.spend()
            || visits.get(wanted) == Limits.PATHS_PER_LOCK
            || !canJoin(path, next)) {
          continue;
        }
        visits.addTo(wanted, 1);
        paths.add(new Path(next, path));
        if (wanted == trace.object(start.outer())) {
          return Stream.iterate(paths.getLast(), Objects::nonNull, Path::before)
              .map(step -> step.last().inner())
              .sorted(Comparator.comparing(index.order()::rank))
              .toList();
        }
      }
    }
    return List.of();
  }

  /**
   * Whether a nesting shares neither its goroutine nor a gate lock with the path. Only the path's
   * last few nestings are compared; the simulation checks them all.
   */
  private boolean canJoin(Path path, Nesting next) {
    return Stream.iterate(path, Objects::nonNull, Path::before)
        .limit(Limits.NESTINGS_KEPT)
        .map(step -> step.last().inner())
        .allMatch(
            inner ->
                trace.goroutine(inner) != trace.goroutine(next.inner())
                    && Collections.disjoint(gates.get(inner), gates.get(next.inner())));
  }

  /**
   * Samples nestings: each goroutine's first and last, for the first few goroutines and the last
   * few.
   */
  private void keep(List<Nesting> kept, Nesting nesting) {
    int size = kept.size();
    boolean third =
        size >= 2
            && trace.goroutine(kept.get(size - 2).inner()) == trace.goroutine(nesting.inner());
    if (third || size == Limits.NESTINGS_KEPT) {
      kept.remove(third ? size - 1 : size / 2);
    }
    kept.add(nesting);
  }

  private boolean nestsLocks(CriticalSections sections, int pair) {
    int inner = sections.inner(pair);
    return index.waitsForLock(inner)
        && trace.object(inner) != trace.object(sections.acquisition(pair));
  }

  /**
   * The locks that are on a cycle or reachable from one: those that a topological sort leaves over.
   */
  private BitSet cyclicLocks(CriticalSections sections) {
    LongHashSet distinct = new LongHashSet();
    for (int i = 0; i < sections.size(); i++) {
      if (nestsLocks(sections, i)) {
        int held = trace.object(sections.acquisition(i));
        distinct.add(IntPair.pack(held, trace.object(sections.inner(i))));
      }
    }
    long[] arcs = distinct.toArray();
    Arrays.sort(arcs);
    IntColumn inDegree = trace.space().ints(arcs.length == 0 ? 0 : index.objects().count());
    BitSet cyclic = new BitSet();
    for (long arc : arcs) {
      inDegree.add(IntPair.second(arc), 1);
      cyclic.set(IntPair.first(arc));
    }
    IntArrayList free =
        IntArrayList.from(cyclic.stream().filter(lock -> inDegree.get(lock) == 0).toArray());
    while (!free.isEmpty()) {
      int lock = free.removeLast();
      cyclic.clear(lock);
      int from = BinarySearch.partitionPoint(arcs.length, i -> IntPair.first(arcs[i]) < lock);
      for (int i = from; i < arcs.length && IntPair.first(arcs[i]) == lock; i++) {
        if (inDegree.add(IntPair.second(arcs[i]), -1) == 1) {
          free.add(IntPair.second(arcs[i]));
        }
      }
    }
    return cyclic;
  }
}
