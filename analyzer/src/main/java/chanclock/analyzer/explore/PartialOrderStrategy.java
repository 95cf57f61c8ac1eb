package chanclock.analyzer.explore;

import chanclock.analyzer.model.Trace;
import chanclock.analyzer.steering.Decision;
import chanclock.analyzer.steering.Journal;
import chanclock.analyzer.steering.Plan;
import chanclock.analyzer.steering.Steps;
import chanclock.trace.proto.Kind;
import chanclock.trace.proto.Status;
import java.util.List;
import java.util.OptionalInt;

/**
 * Goes through the orders of a small test one by one, with an {@link OrderTree}. Each run depends
 * on the last, so only one is under way at a time.
 */
final class PartialOrderStrategy implements Strategy {
  /** A run with more steps has too many orders to be worth a systematic search. */
  private static final int MAX_STEPS = 1000;

  /** The journal gives a select's ready cases as the bits of one number. */
  private static final int MAX_CASES = Long.SIZE;

  private enum State {
    NEW,
    READY,
    RUNNING,
    FINISHED,
    ABANDONED
  }

  private final Pace pace;
  private final OrderTree tree = new OrderTree();
  private State state;
  private List<Decision> prefix = List.of();

  /** Whether the steps and their accesses alone have decided what each run did. */
  private boolean isExact = true;

  /**
   * @param isOurs whether this shard makes the search, which cannot be divided
   */
  PartialOrderStrategy(Pace pace, boolean isOurs) {
    this.pace = pace;
    state = isOurs ? State.NEW : State.ABANDONED;
  }

  @Override
  public Turn turn() {
    return Turn.ALTERNATE;
  }

  @Override
  public void visitRun(FinishedRun run) {
    if (!run.attempt().map(Attempt::plan).filter(this::isAwaited).isPresent()) {
      return;
    }
    Journal journal = run.order().journal();
    Steps steps = journal.steps();
    isExact = isExact && isExact(run);
    if (steps.opened().size() > MAX_STEPS || !tree.add(steps, journal.millis().isEmpty())) {
      state = State.ABANDONED;
    } else {
      state = tree.advance() ? State.READY : State.FINISHED;
    }
  }

  @Override
  public void visitLostRun(Attempt attempt) {
    if (state == State.RUNNING && isAwaited(attempt.plan())) {
      state = State.ABANDONED;
    }
  }

  @Override
  public boolean hasNext() {
    return state == State.READY;
  }

  @Override
  public Attempt next() {
    state = State.RUNNING;
    prefix = tree.prefix();
    Plan plan = pace.guessPlan();
    return Attempt.guess(
        plan.with(plan.policy().withOrder(prefix, tree.sleepSet())),
        "",
        "trying the orders of its operations one by one");
  }

  @Override
  public OptionalInt coveredOrders() {
    return state == State.FINISHED && isExact ? OptionalInt.of(tree.orders()) : OptionalInt.empty();
  }

  @Override
  public boolean mayCoverAllOrders() {
    return isExact && (state == State.READY || state == State.RUNNING);
  }

  /** The search begins with any run in which nothing was held. */
  private boolean isAwaited(Plan plan) {
    return state == State.NEW
        ? plan.holdsNothing()
        : state == State.RUNNING && plan.policy().order().equals(prefix);
  }

  /** Timers, and untraced code that takes part, give orders that the search does not reach. */
  private static boolean isExact(FinishedRun run) {
    Trace trace = run.trace();
    Journal journal = run.order().journal();
    return !journal.steps().usesTime()
        && !journal.hasUntracedGoroutines()
        && !trace.isPartial()
        && !trace.snapshot().isOverLimit()
        && trace.status().getEnding() != Status.Ending.TIME_LIMIT
        && trace.count(Kind.TIMER_SET) + trace.count(Kind.SHARE) == 0
        && journal.steps().gates().stream()
            .noneMatch(
                it -> it.point().kind() == Kind.LIBRARY_CALL || it.accesses().size() > MAX_CASES);
  }
}
