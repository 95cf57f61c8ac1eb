package chanclock.analyzer.reach;

import static chanclock.analyzer.model.Trace.NONE;

import chanclock.analyzer.model.GoroutineTable;
import chanclock.analyzer.model.Trace;
import chanclock.analyzer.storage.IntColumn;
import chanclock.analyzer.util.BinarySearch;
import chanclock.analyzer.util.IntPair;
import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.IntHashSet;
import com.carrotsearch.hppc.LongIntHashMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * A trace shows no variables, so it cannot say who has a reference to an object. As a heuristic,
 * its <b>users</b> have one, and so may their <b>heirs</b>: the goroutines that a user started,
 * with their descendants. The object's maker passes it on only to those that it started after the
 * make.
 *
 * <p>A goroutine that only repeats a loop inherits nothing: see {@link Loops}.
 *
 * <p>The <b>members</b> are the goroutines, followed by callbacks that have yet to start. They have
 * <b>places</b> in the preorder of the tree of who started whom, so heirs are a few ranges of
 * places.
 */
public final class Reach {
  /** The places from {@code from} to below {@code to}. */
  public record Range(int from, int to) {}

  private final Trace trace;
  private final GoroutineTable goroutines;

  /** The row that started each member, packed with the member; sorted, so by parent too. */
  private final long[] starts;

  private final IntColumn members;
  private final IntColumn places;

  /** By member: the place after its last descendant. */
  private final IntColumn ends;

  // By go statement and parent.
  private final LongIntHashMap firstSiblings = new LongIntHashMap();
  private final LongIntHashMap lastSiblings = new LongIntHashMap();

  /**
   * Arranges the members.
   *
   * @param callbacks the operations whose callbacks have yet to start
   */
  public Reach(Trace trace, int... callbacks) {
    this.trace = trace;
    goroutines = trace.goroutines();
    int count = goroutines.count() + callbacks.length;
    IntUnaryOperator rowOf =
        member ->
            member < goroutines.count() ? starter(member) : callbacks[member - goroutines.count()];
    int unstarted = (int) IntStream.range(0, count).map(rowOf).filter(row -> row == NONE).count();
    starts = new long[count - unstarted];
    for (int member = 0, found = 0; member < count; member++) {
      if (rowOf.applyAsInt(member) != NONE) {
        starts[found++] = IntPair.pack(rowOf.applyAsInt(member), member);
      }
    }
    Arrays.sort(starts);
    members = trace.space().ints(count);
    places = trace.space().ints(count);
    ends = trace.space().ints(count);
    arrange();
    for (long start : starts) {
      int row = IntPair.first(start);
      int member = IntPair.second(start);
      if (member >= goroutines.count() || goroutines.startedBy(member) != NONE) {
        firstSiblings.putIfAbsent(siblingsAt(row), member);
        lastSiblings.put(siblingsAt(row), member);
      }
    }
  }

  public int size() {
    return members.size();
  }

  public int memberAt(int place) {
    return members.get(place);
  }

  /** The goroutines that have an operation on an object. */
  public int[] users(int object) {
    IntHashSet seen = new IntHashSet();
    return trace.objects().all(object).stream().map(trace::goroutine).filter(seen::add).toArray();
  }

  /** The heirs of some users of an object. The ranges may overlap, and may have users in them. */
  public List<Range> heirs(int object, int... users) {
    int maker = trace.objects().maker(object);
    List<Range> ranges = new ArrayList<>();
    for (int user : users) {
      boolean isMaker = maker != NONE && trace.goroutine(maker) == user;
      int child = firstStartFrom(isMaker ? maker : goroutines.first(user));
      if (isChildOf(user, child)) {
        ranges.add(new Range(places.get(IntPair.second(starts[child])), ends.get(user)));
      }
    }
    return ranges;
  }

  /**
   * The goroutines that a user's parent started at the same go statement, as in a pool, with those
   * in between. A maker's siblings are left out, since they make objects of their own.
   */
  public List<Range> siblings(int object, int... users) {
    int maker = trace.objects().maker(object);
    return IntStream.of(users)
        .filter(user -> maker == NONE || trace.goroutine(maker) != user)
        .map(goroutines::startedBy)
        .filter(starter -> starter != NONE && trace.site(starter) != 0)
        .mapToLong(this::siblingsAt)
        .distinct()
        .mapToObj(
            key -> new Range(places.get(firstSiblings.get(key)), ends.get(lastSiblings.get(key))))
        .toList();
  }

  /** Where untraced code started a goroutine, it may have been at any time of its parent's. */
  private int starter(int g) {
    int parent = goroutines.parent(g);
    return goroutines.startedBy(g) == NONE && parent != NONE
        ? goroutines.last(parent)
        : goroutines.startedBy(g);
  }

  private long siblingsAt(int starter) {
    return IntPair.pack(trace.site(starter), trace.goroutine(starter));
  }

  private int firstStartFrom(int row) {
    return BinarySearch.partitionPoint(starts.length, i -> IntPair.first(starts[i]) < row);
  }

  private boolean isChildOf(int g, int index) {
    return index < starts.length && IntPair.first(starts[index]) <= goroutines.last(g);
  }

  /**
   * A depth-first walk from each root. Only a damaged trace has goroutines that no root leads to.
   */
  private void arrange() {
    IntStream.range(0, size()).forEach(member -> places.set(member, NONE));
    IntStream roots = IntStream.range(0, goroutines.count()).filter(g -> starter(g) == NONE);
    IntArrayList stack = new IntArrayList();
    int next = 0;
    for (var all = IntStream.concat(roots, IntStream.range(0, size())).iterator();
        all.hasNext(); ) {
      stack.add(all.nextInt());
      while (!stack.isEmpty()) {
        int member = stack.removeLast();
        if (member < 0) {
          ends.set(~member, next);
        } else if (places.get(member) == NONE) {
          places.set(member, next);
          members.set(next++, member);
          stack.add(~member);
          pushChildren(member, stack);
        }
      }
    }
  }

  private void pushChildren(int member, IntArrayList stack) {
    if (member < goroutines.count()) {
      int first = firstStartFrom(goroutines.first(member));
      for (int i = firstStartFrom(goroutines.last(member) + 1) - 1; i >= first; i--) {
        stack.add(IntPair.second(starts[i]));
      }
    }
  }
}
