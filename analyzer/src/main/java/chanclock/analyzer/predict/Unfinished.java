package chanclock.analyzer.predict;

import static chanclock.analyzer.model.Trace.NONE;

import chanclock.analyzer.model.GoroutineTable;
import chanclock.analyzer.model.Trace;
import chanclock.trace.proto.Kind;
import com.carrotsearch.hppc.IntHashSet;
import com.carrotsearch.hppc.IntObjectHashMap;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The goroutines that the end of the run cut short. Once one is past its last recorded operation,
 * it may do anything to the objects that it knows.
 */
final class Unfinished {
  /** How far up a goroutine's ancestors to look. */
  private static final int GENERATIONS = 8;

  private static final int LONGEST_LOOP = 64;

  /** One that descends from a goroutine, by way of that one's operation. */
  private record Heir(int goroutine, int starter) {}

  private final Trace trace;
  private final GoroutineTable goroutines;
  private final IntObjectHashMap<List<Heir>> heirs = new IntObjectHashMap<>();
  private final IntObjectHashMap<int[]> knowers = new IntObjectHashMap<>();
  private final IntHashSet blockedSites = new IntHashSet();

  Unfinished(Trace trace) {
    this.trace = trace;
    this.goroutines = trace.goroutines();
    for (int g = 0; g < goroutines.count(); g++) {
      if (goroutines.blockedIn(g) != NONE) {
        blockedSites.add(trace.site(goroutines.blockedIn(g)));
      }
      if (contains(g) && !hasShownItsLoop(g)) {
        addHeir(g);
      }
    }
  }

  boolean isLeftBlockedAt(int site) {
    return blockedSites.contains(site);
  }

  private boolean contains(int g) {
    Kind last = trace.kind(goroutines.last(g));
    return last != Kind.END && last != Kind.EXIT && last != Kind.TEST_END;
  }

  /** Those that used an object, or may have inherited it from a goroutine that did. */
  int[] knowing(int object) {
    if (!knowers.containsKey(object)) {
      int maker = trace.objects().maker(object);
      IntHashSet users = new IntHashSet();
      IntStream.Builder found = IntStream.builder();
      for (int g :
          trace.objects().all(object).stream().map(trace::goroutine).filter(users::add).toArray()) {
        if (contains(g)) {
          found.add(g);
        }
        int since = maker != NONE && trace.goroutine(maker) == g ? maker : 0;
        heirs.getOrDefault(g, List.of()).stream()
            .filter(heir -> heir.starter() >= since)
            .forEach(heir -> found.add(heir.goroutine()));
      }
      knowers.put(object, found.build().distinct().toArray());
    }
    return knowers.get(object);
  }

  private void addHeir(int g) {
    int child = g;
    for (int i = 0; i < GENERATIONS && goroutines.parent(child) != NONE; i++) {
      int parent = goroutines.parent(child);
      int starter = goroutines.startedBy(child);
      if (!heirs.containsKey(parent)) {
        heirs.put(parent, new ArrayList<>());
      }
      heirs.get(parent).add(new Heir(g, starter == NONE ? goroutines.last(parent) : starter));
      child = parent;
    }
  }

  /** One that came round to the same place is taken to do again what it has done. */
  private boolean hasShownItsLoop(int g) {
    int last = goroutines.last(g);
    return IntStream.range(Math.max(goroutines.first(g) + 1, last - LONGEST_LOOP), last)
        .anyMatch(op -> trace.site(op) == trace.site(last) && trace.kind(op) == trace.kind(last));
  }
}
