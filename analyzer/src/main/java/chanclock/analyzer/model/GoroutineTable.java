package chanclock.analyzer.model;

import static chanclock.analyzer.model.Trace.NONE;

import chanclock.analyzer.result.Frame;
import chanclock.analyzer.result.Goroutine;
import chanclock.analyzer.storage.IntColumn;
import chanclock.trace.proto.Kind;
import com.carrotsearch.hppc.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.EnumSet;
import java.util.List;
import java.util.stream.IntStream;

/** The goroutines of a trace, from 0 to below {@link #count()}, in the order of their ids. */
public final class GoroutineTable {
  private final Trace trace;
  private final Columns columns;
  private final IntColumn parents;

  /** The TEST_BEGIN that each goroutine runs or descends from. */
  private final IntColumn tests;

  private final BitSet bubbled = new BitSet();

  GoroutineTable(Trace trace, Columns columns) {
    this.trace = trace;
    this.columns = columns;
    parents = columns.space.ints(count());
    tests = columns.space.ints(count());
    for (int g = 0; g < count(); g++) {
      parents.set(g, findParent(g));
      tests.set(g, NONE);
    }
    int[] marks = findTests();
    BitSet seen = new BitSet();
    IntArrayList line = new IntArrayList();
    for (int g = 0; marks.length > 0 && g < count(); g++) {
      // Ancestors first, whatever their ids.
      for (int next = g; next != NONE && !seen.get(next); next = parents.get(next)) {
        seen.set(next);
        line.add(next);
      }
      while (!line.isEmpty()) {
        inherit(line.removeLast(), marks);
      }
    }
  }

  public int count() {
    return columns.tids.length;
  }

  /** The main goroutine, or NONE if it recorded nothing. */
  public int main() {
    return withId(Goroutine.MAIN);
  }

  /** The goroutine with this id, or NONE. */
  public int withId(long tid) {
    return columns.goroutineWithId(tid);
  }

  public int id(int g) {
    return columns.tids[g];
  }

  /** A goroutine's first operation, which is always a START. */
  public int first(int g) {
    return columns.firstRows[g];
  }

  public int last(int g) {
    return columns.firstRows[g + 1] - 1;
  }

  /** Whether all of some operations are one goroutine's. */
  public boolean performsAll(int g, Ops ops) {
    return ops.liesWithin(first(g), last(g));
  }

  /** The GO, TIMER_SET or CONTEXT_CALLBACK that started a goroutine, or NONE. */
  public int startedBy(int g) {
    return trace.peer(first(g));
  }

  /** The goroutine that started this one, through untraced code too, or NONE. */
  public int parent(int g) {
    return parents.get(g);
  }

  /** The operation that a goroutine was blocked in when the trace ended, or NONE. */
  public int blockedIn(int g) {
    return last(g) != first(g) && trace.isPending(last(g)) ? last(g) : NONE;
  }

  public boolean hasEnded(int g) {
    return trace.kind(last(g)) == Kind.END;
  }

  /** The test that a goroutine or its nearest ancestor runs, or empty. */
  public String test(int g) {
    return tests.get(g) == NONE ? "" : trace.text(tests.get(g));
  }

  /** Whether a goroutine runs inside a synctest bubble. */
  public boolean isInBubble(int g) {
    return bubbled.get(g);
  }

  /**
   * Whether untraced code started a goroutine for something other than a test, as an HTTP server
   * does. That code may well wait for it too, and the trace would not show it.
   */
  public boolean isHandler(int g) {
    return g != main() && startedBy(g) == NONE && !runsTest(g);
  }

  public Goroutine describe(int g) {
    List<Frame> stack = trace.stack(startedBy(g) == NONE ? first(g) : startedBy(g));
    return new Goroutine(id(g), trace.position(trace.site(first(g))), test(g), stack);
  }

  /** Whether the last snapshot shows that it had ended, as one without an END may have. */
  public boolean isKnownGone(int g) {
    return runtimeId(g) != 0
        && trace.snapshot().covers(id(g))
        && trace.snapshot().withRuntimeId(runtimeId(g)).isEmpty();
  }

  /** The runtime's own id of it, as in a {@link Snapshot}; 0 if the trace does not tell. */
  public long runtimeId(int g) {
    return trace.number(first(g));
  }

  private int findParent(int g) {
    int starter = startedBy(g);
    return starter == NONE ? withId(trace.creatorId(first(g))) : trace.goroutine(starter);
  }

  /** Notes each goroutine's own test, and returns all TEST_BEGINs and TEST_ENDs in row order. */
  private int[] findTests() {
    IntArrayList found = new IntArrayList();
    trace.forEach(EnumSet.of(Kind.TEST_BEGIN, Kind.TEST_END), found::add);
    int[] marks = found.toArray();
    for (int op : marks) {
      Kind kind = trace.kind(op);
      int g = trace.goroutine(op);
      if (trace.beginsBubble(op)) {
        bubbled.set(g);
      }
      // Main runs the examples one after another, and belongs to none that has ended.
      if (kind == Kind.TEST_BEGIN && !trace.text(op).isEmpty()) {
        tests.set(g, op);
      } else if (kind == Kind.TEST_END && g == main()) {
        tests.set(g, NONE);
      }
    }
    return marks;
  }

  private void inherit(int g, int[] marks) {
    int parent = parents.get(g);
    if (parent != NONE && bubbled.get(parent)) {
      bubbled.set(g);
    }
    if (parent != NONE && tests.get(g) == NONE) {
      tests.set(g, parent == main() ? testOfMainAt(startedBy(g), marks) : tests.get(parent));
    }
    if (tests.get(g) == NONE) {
      tests.set(g, onlyTestRunningAt(first(g)));
    }
    if (tests.get(g) == NONE && trace.afterCount(first(g)) > 0) {
      tests.set(g, onlyTestOfCauses(first(g)));
    }
  }

  /**
   * For a handler that follows just the clients with open requests: their test, if they share it.
   */
  private int onlyTestOfCauses(int start) {
    int[] causes =
        IntStream.range(0, trace.afterCount(start))
            .map(i -> trace.goroutine(trace.after(start, i)))
            .toArray();
    int[] found =
        IntStream.of(causes).map(g -> tests.get(g)).filter(it -> it != NONE).distinct().toArray();
    return found.length == 1 && IntStream.of(causes).noneMatch(g -> g == main() || runsTest(g))
        ? found[0]
        : NONE;
  }

  /** For a handler: the test that was under way when it began, unless there were several. */
  private int onlyTestRunningAt(int start) {
    String innermost = "";
    int found = NONE;
    for (int i = 0; i < trace.afterCount(start); i++) {
      int op = trace.after(start, i);
      int g = trace.goroutine(op);
      if (!runsTest(g) || trace.kind(op) == Kind.TEST_END) {
        continue;
      }
      if (found == NONE || test(g).startsWith(innermost + "/")) {
        innermost = test(g);
        found = tests.get(g);
      } else if (!(innermost + "/").startsWith(test(g) + "/")) {
        return NONE;
      }
    }
    return found;
  }

  private boolean runsTest(int g) {
    return tests.get(g) != NONE && trace.goroutine(tests.get(g)) == g;
  }

  private int testOfMainAt(int op, int[] marks) {
    int before = -Arrays.binarySearch(marks, op) - 2;
    return before >= 0 && trace.kind(marks[before]) == Kind.TEST_BEGIN ? marks[before] : NONE;
  }
}
