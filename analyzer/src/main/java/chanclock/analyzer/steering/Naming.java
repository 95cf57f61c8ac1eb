package chanclock.analyzer.steering;

import static chanclock.analyzer.model.Trace.NONE;

import chanclock.analyzer.model.GoroutineTable;
import chanclock.analyzer.model.Trace;
import chanclock.analyzer.result.Step;
import chanclock.trace.proto.Kind;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.IntStream;

/** Names the goroutines and operations of one run so that another run can identify them. */
public final class Naming {
  /** The kinds at which the tracer can delay a goroutine, and whose operations are all recorded. */
  private static final Set<Kind> STEERABLE =
      EnumSet.of(
          Kind.START,
          Kind.GO,
          Kind.EXIT,
          Kind.SEND,
          Kind.RECEIVE,
          Kind.SELECT,
          Kind.CLOSE,
          Kind.LOCK,
          Kind.UNLOCK,
          Kind.READ_LOCK,
          Kind.READ_UNLOCK,
          Kind.WAITGROUP_ADD,
          Kind.WAITGROUP_WAIT,
          Kind.ONCE,
          Kind.COND_WAIT,
          Kind.COND_SIGNAL,
          Kind.TIMER_SET,
          Kind.TIMER_STOP,
          Kind.CANCEL);

  private static final int MAX_ANCESTORS = 200;

  private final Trace trace;
  private final Journal journal;
  private final Map<Integer, Optional<String>> paths = new HashMap<>();

  public Naming(Trace trace, Journal journal) {
    this.trace = trace;
    this.journal = journal;
  }

  /** The chain that steers a run along a witness from this trace. */
  public List<Move> chain(List<Step> witness) {
    List<Move> chain = new ArrayList<>();
    for (Step step : witness) {
      int op = trace.operationOf(step);
      if (isWithinCondWait(op, op + 1)) {
        move(op + 1, Step.ANY, true).ifPresent(chain::add);
      } else if (isWithinCondWait(op, op - 1)) {
        move(op - 1, Step.ANY, step.blocks()).ifPresent(chain::add);
      } else {
        move(op, step.selectCase(), step.blocks()).ifPresent(chain::add);
      }
    }
    return chain;
  }

  public Optional<Move> move(int op, int selectCase, boolean blocks) {
    if (!isSteerable(op)) {
      return Optional.empty();
    }
    int ofSelect = trace.kind(op) == Kind.SELECT ? selectCase : Step.ANY;
    return path(trace.goroutine(op)).map(path -> new Move(path, point(op), ofSelect, blocks));
  }

  public boolean isSteerable(int op) {
    return STEERABLE.contains(trace.kind(op))
        && trace.site(op) != 0
        && !isWithinCondWait(op, op + 1)
        && !isWithinCondWait(op, op - 1);
  }

  /** The name by which a plan knows the goroutine with this tid. */
  public Optional<String> pathOf(int tid) {
    int g = trace.goroutines().withId(tid);
    return g == NONE ? Optional.empty() : path(g);
  }

  /** The row of a goroutine's operation at a point, if the trace has it. */
  public OptionalInt operation(int tid, Point point) {
    int g = trace.goroutines().withId(tid);
    return IntStream.rangeClosed(trace.goroutines().first(g), trace.goroutines().last(g))
        .filter(op -> trace.site(op) == point.site() && trace.kind(op) == point.kind())
        .skip(point.nth())
        .findFirst();
  }

  Optional<String> path(int g) {
    return paths.computeIfAbsent(g, this::findPath);
  }

  private Optional<String> findPath(int goroutine) {
    GoroutineTable goroutines = trace.goroutines();
    StringBuilder descent = new StringBuilder();
    int g = goroutine;
    for (int depth = 0; depth < MAX_ANCESTORS; depth++) {
      int go = goroutines.startedBy(g);
      if (go == NONE || !namesChild(go, g)) {
        Optional<String> root =
            g == goroutines.main() ? Optional.of("m") : journal.nameOf(goroutines.id(g));
        return root.map(name -> name + descent);
      }
      descent.insert(0, "/g" + trace.site(go) + "." + point(go).nth());
      g = trace.goroutine(go);
    }
    return Optional.empty();
  }

  /**
   * A bubble fires simultaneous timers in a random order, so there the timer names its callback.
   */
  private boolean namesChild(int starter, int g) {
    return trace.kind(starter) == Kind.GO
        || (trace.kind(starter) == Kind.TIMER_SET && trace.goroutines().isInBubble(g));
  }

  private Point point(int op) {
    int nth = 0;
    for (int earlier = op - trace.pc(op); earlier < op; earlier++) {
      if (trace.site(earlier) == trace.site(op) && trace.kind(earlier) == trace.kind(op)) {
        nth++;
      }
    }
    return new Point(trace.kind(op), trace.site(op), nth);
  }

  /** Cond.Wait unlocks and locks inside the standard library, where the tracer cannot delay. */
  private boolean isWithinCondWait(int op, int neighbour) {
    return neighbour >= 0
        && neighbour < trace.size()
        && trace.kind(neighbour) == Kind.COND_WAIT
        && trace.kind(op) != Kind.COND_WAIT
        && trace.site(neighbour) == trace.site(op)
        && trace.goroutine(neighbour) == trace.goroutine(op);
  }
}
