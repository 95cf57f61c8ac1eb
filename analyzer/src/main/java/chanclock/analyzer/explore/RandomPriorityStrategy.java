package chanclock.analyzer.explore;

import chanclock.analyzer.steering.Plan;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/**
 * Has the scheduler choose by partial order sampling (Yuan, Yang and Gu, CAV 2018), which reaches
 * every partial order with a probability that has a known lower bound. Some runs also let timers
 * fire early, and some keep an earlier plan that reached new code.
 */
final class RandomPriorityStrategy implements Strategy {
  /** One run in so many has each of those two additions. */
  private static final int ONE_IN = 4;

  private final Pace pace;
  private final Random random;
  private final List<Attempt> addedCoverage = new ArrayList<>();
  private boolean usesTime;

  RandomPriorityStrategy(Pace pace, Guesses guesses) {
    this.pace = pace;
    this.random = guesses.random();
  }

  @Override
  public Turn turn() {
    return Turn.FALLBACK;
  }

  @Override
  public void visitRun(FinishedRun run) {
    usesTime |= run.order().journal().steps().usesTime();
    if (run.addsCoverage()) {
      run.prefix().filter(it -> !it.plan().holdsNothing()).ifPresent(addedCoverage::add);
    }
  }

  @Override
  public boolean hasNext() {
    return true;
  }

  @Override
  public Attempt next() {
    Plan plan = pace.randomPlan(1 + random.nextInt(Integer.MAX_VALUE));
    if (usesTime && random.nextInt(ONE_IN) == 0) {
      plan = plan.with(plan.policy().withDelay(1 + random.nextInt(pace.pauseMillis())));
    }
    Attempt attempt = Attempt.guess(plan, "", "random priorities");
    return !addedCoverage.isEmpty() && random.nextInt(ONE_IN) == 0
        ? addedCoverage.get(random.nextInt(addedCoverage.size())).plus(attempt)
        : attempt;
  }
}
