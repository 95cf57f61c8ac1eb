package chanclock.analyzer.predict;

import static chanclock.analyzer.model.Trace.NONE;

import chanclock.analyzer.model.ObjectKind;
import chanclock.analyzer.model.ObjectTable;
import chanclock.analyzer.model.Ops;
import chanclock.analyzer.model.Trace;
import chanclock.trace.proto.Event.Outcome;
import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.LongArrayList;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** The operations that play one role on one object, arranged to answer "who is yet to do it?". */
final class Users {
  /** What an operation does or offers to do. */
  enum Role {
    SENDS,
    RECEIVES,
    /** Lets waiters go without a value: a close, a cancel, a Done or a signal. */
    SETTLES,
    /** A select that took its default. */
    POLLS;

    static Role of(boolean sends) {
      return sends ? SENDS : RECEIVES;
    }

    /** The lists of those that play it on an object. */
    Ops[] players(Trace trace, int object) {
      ObjectTable objects = trace.objects();
      if (this == SENDS || this == RECEIVES) {
        return objects.withCase(object, this == SENDS);
      }
      IntPredicate plays =
          op -> this == POLLS ? trace.outcome(op) == Outcome.DEFAULT : settles(trace, op);
      return objects.kind(object) == ObjectKind.CHANNEL
          ? new Ops[] {
            objects.unnumbered(object).filter(plays), objects.offers(object).filter(plays)
          }
          : new Ops[] {objects.all(object).filter(plays)};
    }

    private static boolean settles(Trace trace, int op) {
      return switch (trace.kind(op)) {
        case CLOSE, CANCEL, COND_SIGNAL -> true;
        case WAITGROUP_ADD -> trace.value(op) < 0;
        // Had it not found the channel closed, it might have closed it.
        case SELECT -> trace.hasDefault(op) && trace.outcome(op) == Outcome.CLOSED;
        default -> false;
      };
    }
  }

  private final Trace trace;

  /** In row order, so each goroutine's are together. */
  private final int[] ops;

  /** Each goroutine's last one, under its rank; sorted. */
  private final long[] lasts;

  Users(Trace trace, Timeline timeline, int object, Role role) {
    this.trace = trace;
    ops = Ops.inRowOrder(trace, role.players(trace, object));
    LongArrayList found = new LongArrayList();
    for (int i = 0; i < ops.length; ) {
      i = indexFrom(trace.goroutines().last(trace.goroutine(ops[i])) + 1);
      int op = ops[i - 1];
      found.add(ranked(trace.isPending(op) ? Integer.MAX_VALUE : timeline.rank(op), op));
    }
    lasts = found.toArray();
    Arrays.sort(lasts);
  }

  boolean isEmpty() {
    return ops.length == 0;
  }

  /** Offers each goroutine's next one until a test accepts one, and says whether it did. */
  boolean anyUpcoming(World world, IntPredicate test) {
    return anyUpcoming(world, g -> true, test);
  }

  /** The same among some of the goroutines. One that is left out costs the world no state. */
  boolean anyUpcoming(World world, IntPredicate among, IntPredicate test) {
    long cut = ranked(world.cut(), 0);
    for (int i = Bisection.leading(lasts.length, at -> lasts[at] < cut); i < lasts.length; i++) {
      int last = (int) lasts[i];
      if (!world.budget().spend()) {
        return true;
      }
      int g = trace.goroutine(last);
      if (among.test(g) && !world.isDone(last) && test.test(ops[indexFrom(world.position(g))])) {
        return true;
      }
    }
    return false;
  }

  /** The next ones of the first few goroutines that have one. */
  int[] upcoming(World world, int most) {
    IntArrayList found = new IntArrayList();
    anyUpcoming(
        world,
        op -> {
          found.add(op);
          return found.size() == most;
        });
    return found.toArray();
  }

  /** Those from one row to below another. */
  IntStream between(int from, int to) {
    return Arrays.stream(ops, indexFrom(from), indexFrom(to));
  }

  /** The last one below a row, or NONE. */
  int lastBelow(int row) {
    int index = indexFrom(row);
    return index == 0 ? NONE : ops[index - 1];
  }

  private int indexFrom(int row) {
    return Bisection.leading(ops.length, i -> ops[i] < row);
  }

  private static long ranked(int rank, int op) {
    return ((long) rank << Integer.SIZE) | op;
  }
}
