package chanclock.analyzer.predict;

import static chanclock.analyzer.model.Trace.NONE;

import chanclock.analyzer.model.Trace;
import chanclock.trace.proto.Kind;
import java.util.stream.IntStream;

/**
 * What may be assumed about code that a reordered run would enter and the trace does not show. A
 * trace has no variables, values or branches, and correct programs rely on all three.
 */
final class Caution {
  /** How many of a select's other rounds, before it and after, to learn from. */
  private static final int ROUNDS = 256;

  private final Recording run;
  private final Trace trace;
  private final World world;
  private final boolean bold;

  Caution(Recording run, World world, Leeway leeway) {
    this.run = run;
    this.trace = run.trace;
    this.world = world;
    bold = leeway == Leeway.BOLD;
  }

  /** Where the run itself left goroutines blocked, it has already been judged. */
  boolean isNews(Bug.Standstill stuck) {
    return !stuck.core().stream().allMatch(op -> run.unfinished.isLeftBlockedAt(trace.site(op)));
  }

  /** After a section has begun ahead of its turn, only a cycle through a held lock counts. */
  boolean trustsOvertakers(Bug.Standstill stuck) {
    return world.overtakers().isEmpty()
        || (stuck.isCycle()
            && stuck.core().stream().anyMatch(run::acquires)
            && (bold
                || IntStream.of(world.overtakers().toArray())
                    .allMatch(hold -> blocksAnyway(hold, stuck))));
  }

  /** The thief must keep what it takes, as it would not a token or a semaphore's slot. */
  boolean trustsTheft(int victim, int thief, int caseIndex) {
    int end = run.goroutines.last(trace.goroutine(victim)) + 1;
    Users returns = run.users(trace.object(victim), Users.Role.of(trace.kind(victim) != Kind.SEND));
    return bold
        || (run.leaves(thief, caseIndex) && returns.between(victim, end).findAny().isEmpty());
  }

  /** The select must not come round again, in a loop of its function or of a caller. */
  boolean trustsDiversion(int select, int caseIndex) {
    boolean sends = trace.action(select) == Kind.SEND;
    if (bold) {
      return true;
    } else if (!run.leaves(select, caseIndex) || (caseIndex == NONE && !sends)) {
      return false;
    }
    int g = trace.goroutine(select);
    int[] rounds =
        run.users(trace.object(select), Users.Role.of(sends))
            .between(
                Math.max(run.goroutines.first(g), select - ROUNDS),
                Math.min(run.goroutines.last(g) + 1, select + ROUNDS))
            .filter(op -> trace.site(op) == trace.site(select))
            .toArray();
    return IntStream.range(0, rounds.length - 1)
        .noneMatch(i -> run.leaves(rounds[i], trace.chosen(rounds[i])));
  }

  /** A caller may try again after a timeout, unless the channel is the function's own. */
  boolean trustsTimeout(int select) {
    int make = run.objects.maker(trace.object(select));
    return bold
        || (trace.goroutine(make) == trace.goroutine(select) && run.inOneFunction(make, select));
  }

  /**
   * Whether the goroutine would come to its blocked operation whatever the overtaken sections
   * wrote. {@code if s.running { s.stop <- true }} would not.
   */
  private boolean blocksAnyway(int hold, Bug.Standstill stuck) {
    int op = world.next(trace.goroutine(hold));
    if (!stuck.waits().containsKey(op)) {
      return false;
    }
    boolean straight =
        run.inOneFunction(hold, op)
            && trace.siteFacts(trace.site(hold)).getBranches()
                == trace.siteFacts(trace.site(op)).getBranches();
    return straight
        || (trace.caseCount(op) == 0 && trace.kind(op) != Kind.COND_WAIT)
        || wasOfferedBefore(op);
  }

  /** Whether the partner had already listened in vain, and so needs to announce nothing first. */
  private boolean wasOfferedBefore(int op) {
    int partner = trace.partner(op);
    if (partner == NONE) {
      return false;
    }
    int g = trace.goroutine(partner);
    return run.users(trace.object(op), Users.Role.of(trace.action(op) != Kind.SEND))
        .between(run.goroutines.first(g), world.position(g))
        .limit(ROUNDS)
        .anyMatch(offer -> trace.object(offer) != trace.object(op));
  }
}
