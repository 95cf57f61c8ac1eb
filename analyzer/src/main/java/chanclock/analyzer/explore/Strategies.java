package chanclock.analyzer.explore;

import chanclock.analyzer.result.Finding;
import java.util.List;
import java.util.function.Predicate;

/** The list of exploration strategies. Each has a test and an entry in docs/steering.md. */
final class Strategies {
  private Strategies() {}

  /**
   * Makes the strategies for one test. Those that share a turn are asked in this order.
   *
   * @param isWanted whether a predicted finding still needs a run
   */
  static List<Strategy> all(Pace pace, Guesses guesses, Predicate<Finding> isWanted) {
    return List.of(
        new WitnessStrategy(pace, isWanted),
        new PartialOrderStrategy(pace, guesses.isFirstShard()),
        new OtherSelectCaseStrategy(pace, guesses),
        new CheckThenActStrategy(pace, guesses),
        new SwapStrategy(pace, guesses),
        new PauseStrategy(pace, guesses),
        new UnrecordedPointStrategy(pace, guesses),
        new LowPriorityStrategy(guesses),
        new RandomPriorityStrategy(pace, guesses));
  }
}
