package chanclock.analyzer.explore;

import chanclock.analyzer.model.GoroutineTable;
import chanclock.analyzer.model.Trace;
import chanclock.analyzer.result.Goroutine;
import chanclock.trace.proto.Kind;
import java.util.BitSet;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Tells which top-level tests of a run have more than one order. */
final class ConcurrentTests {
  private final Trace trace;
  private final Set<String> concurrent = new HashSet<>();
  private final Set<String> parallel = new HashSet<>();
  private final Set<String> withParallelSubtests = new HashSet<>();
  private final Set<List<String>> parallelGroups = new LinkedHashSet<>();

  ConcurrentTests(Trace trace) {
    this.trace = trace;
    GoroutineTable goroutines = trace.goroutines();
    BitSet runsTest = new BitSet();
    IntStream.of(trace.ofKind(Kind.TEST_BEGIN)).forEach(op -> runsTest.set(trace.goroutine(op)));
    for (int g = 0; g < goroutines.count(); g++) {
      if (!runsTest.get(g)) {
        concurrent.add(testOf(g));
      }
    }
    IntStream.of(trace.ofKind(Kind.GO)).forEach(op -> concurrent.add(testOf(trace.goroutine(op))));
    for (int op : trace.ofKind(Kind.ACQUIRE)) {
      if (trace.site(op) != 0 && trace.siteFacts(trace.site(op)).getMethod().equals("Parallel")) {
        String test = goroutines.test(trace.goroutine(op));
        (test.contains("/") ? withParallelSubtests : parallel).add(Goroutine.topLevelTest(test));
      }
    }
    for (int object = 1; object < trace.objects().count(); object++) {
      addUsers(trace.objects().all(object).stream().map(trace::goroutine).distinct().toArray());
    }
  }

  /** Whether it starts a goroutine, or shares an object with one that runs beside it. */
  boolean includes(String test) {
    return concurrent.contains(test);
  }

  /** The sets of parallel tests that have a lock or a channel in common. */
  Set<List<String>> parallelGroups() {
    // A set that is part of another has no order of its own.
    return parallelGroups.stream()
        .filter(
            it -> parallelGroups.stream().noneMatch(o -> o.size() > it.size() && o.containsAll(it)))
        .collect(Collectors.toCollection(LinkedHashSet::new));
  }

  private void addUsers(int[] users) {
    if (users.length < 2) {
      return;
    }
    Map<String, Long> byTest =
        IntStream.of(users)
            .filter(g -> g != trace.goroutines().main())
            .mapToObj(this::testOf)
            .collect(Collectors.groupingBy(test -> test, TreeMap::new, Collectors.counting()));
    byTest.forEach(
        (test, count) -> {
          if (byTest.containsKey("") || (count > 1 && withParallelSubtests.contains(test))) {
            concurrent.add(test);
          }
        });
    List<String> group = byTest.keySet().stream().filter(parallel::contains).toList();
    if (group.size() > 1) {
      parallelGroups.add(group);
    }
  }

  private String testOf(int g) {
    return Goroutine.topLevelTest(trace.goroutines().test(g));
  }
}
