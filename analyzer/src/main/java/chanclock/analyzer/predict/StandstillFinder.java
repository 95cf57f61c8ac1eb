package chanclock.analyzer.predict;

import static chanclock.analyzer.model.Trace.NONE;

import chanclock.analyzer.model.GoroutineTable;
import chanclock.analyzer.model.Trace;
import chanclock.trace.proto.Kind;
import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.IntHashSet;
import com.carrotsearch.hppc.IntIntHashMap;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;

/** Lets a world run on after a departure from the run, to see whether goroutines get stuck. */
final class StandstillFinder {
  /** A goroutine that gets this many operations further has come through unharmed. */
  private static final int HORIZON = 48;

  private static final int MAX_MEMBERS = 4096;
  private static final int MAX_PASSES = 64;

  private final Driver driver;
  private final Trace trace;
  private final World world;
  private final Obstacles obstacles;
  private final IntIntHashMap progress = new IntIntHashMap();

  StandstillFinder(Driver driver) {
    this.driver = driver;
    this.trace = driver.run.trace;
    this.world = driver.world;
    obstacles = new Obstacles(driver);
  }

  /** The standstill that a goroutine ends up in, with main or its test if that waits for it. */
  Optional<Bug.Standstill> around(int g) {
    Map<Integer, List<Integer>> waits = stuckWith(g);
    if (waits.isEmpty()) {
      return Optional.empty();
    }
    List<Integer> core = core(waits, world.next(g));
    if (core.isEmpty()) {
      return Optional.empty();
    }
    int leader = leader(g);
    Map<Integer, List<Integer>> outer = stuckWith(leader);
    boolean hangs = outer.containsKey(core.get(0));
    if (hangs) {
      outer.forEach(waits::putIfAbsent);
    }
    boolean leads =
        leader == trace.goroutines().main() || !trace.goroutines().test(leader).isEmpty();
    return Optional.of(new Bug.Standstill(core, waits, hangs && leads));
  }

  /** The goroutine whose being stuck hangs the program: that of the nearest test, or main. */
  private int leader(int g) {
    GoroutineTable goroutines = trace.goroutines();
    int leader = g;
    for (int i = 0; i < HORIZON && goroutines.parent(leader) != NONE; i++) {
      if (goroutines.startedBy(leader) == NONE && !goroutines.test(leader).isEmpty()) {
        break;
      }
      leader = goroutines.parent(leader);
    }
    return leader;
  }

  /** Empty unless it is stuck. Only a pass in which nothing moves proves that. */
  private Map<Integer, List<Integer>> stuckWith(int g) {
    for (int pass = 0; pass < MAX_PASSES; pass++) {
      long version = world.version();
      Map<Integer, List<Integer>> waits = closure(g);
      if (world.version() == version) {
        return waits;
      }
    }
    return Map.of();
  }

  private Map<Integer, List<Integer>> closure(int root) {
    Map<Integer, List<Integer>> waits = new LinkedHashMap<>();
    IntArrayList members = IntArrayList.from(root);
    IntHashSet seen = IntHashSet.from(root);
    for (int i = 0; i < members.size(); i++) {
      List<Integer> awaited = new ArrayList<>();
      IntPredicate join =
          other -> {
            int g = trace.goroutine(other);
            awaited.add(other);
            if (seen.add(g)) {
              members.add(g);
            }
            return members.size() <= MAX_MEMBERS && halts(g);
          };
      int g = members.get(i);
      if (!halts(g) || !obstacles.block(world.next(g), join)) {
        return Map.of();
      }
      waits.put(world.next(g), awaited);
    }
    return waits;
  }

  /** Runs a goroutine on, and says whether it halts in front of a recorded operation. */
  private boolean halts(int g) {
    return progress.addTo(g, driver.runOn(g, HORIZON - progress.get(g))) < HORIZON
        && world.next(g) != NONE;
  }

  /** A set of operations that wait for each other and for nothing else. */
  private List<Integer> core(Map<Integer, List<Integer>> waits, int start) {
    Map<Integer, List<Integer>> forward = new HashMap<>();
    Map<Integer, List<Integer>> backward = new HashMap<>();
    waits.forEach(
        (op, awaited) -> {
          forward.put(op, awaited.stream().map(it -> world.next(trace.goroutine(it))).toList());
          forward
              .get(op)
              .forEach(to -> backward.computeIfAbsent(to, unused -> new ArrayList<>()).add(op));
        });
    for (int op = start; ; ) {
      List<Integer> ahead = reachable(forward, op);
      Set<Integer> behind = new HashSet<>(reachable(backward, op));
      List<Integer> beyond = ahead.stream().filter(other -> !behind.contains(other)).toList();
      if (beyond.isEmpty()) {
        return ahead.stream().filter(other -> trace.kind(other) != Kind.START).toList();
      }
      op = beyond.get(beyond.size() - 1);
    }
  }

  private static List<Integer> reachable(Map<Integer, List<Integer>> edges, int start) {
    List<Integer> found = new ArrayList<>(List.of(start));
    Set<Integer> seen = new HashSet<>(found);
    for (int i = 0; i < found.size(); i++) {
      edges.getOrDefault(found.get(i), List.of()).stream().filter(seen::add).forEach(found::add);
    }
    return found;
  }
}
