package chanclock.analyzer.explore;

import java.util.OptionalInt;

/**
 * One way to choose runs for {@code --explore}. A strategy is shown each finished run, and is asked
 * for a new one when its turn comes. Register it in {@link Strategies}; a strategy that derives
 * guesses from a trace can extend {@link GuessingStrategy}.
 */
interface Strategy {
  /** When the {@link Worklist} asks a strategy for a run. */
  enum Turn {
    /** Every second run. The other turns share the runs in between. */
    ALTERNATE,
    /** In rotation with the other strategies of this turn, so that none starves the rest. */
    ROUND_ROBIN,
    /** At intervals, and whenever the round robin has nothing left. */
    FALLBACK
  }

  Turn turn();

  /** Is shown each operation that {@link Operation#forEach} picks from a run with new coverage. */
  default void visitOperation(Operation operation) {}

  /** Is shown each case that such an operation, a select, did not take. */
  default void visitUntakenCase(Operation select, int index) {}

  /** Is shown every run, after its operations. */
  default void visitRun(FinishedRun run) {}

  /** Is told of a run that left no trace. */
  default void visitLostRun(Attempt attempt) {}

  boolean hasNext();

  /** Returns the next run to make. It is called only if {@link #hasNext} is true. */
  Attempt next();

  /** The number of orders of the traced operations, if its runs have covered them all. */
  default OptionalInt coveredOrders() {
    return OptionalInt.empty();
  }

  /** Whether enough further runs would give {@link #coveredOrders}. */
  default boolean mayCoverAllOrders() {
    return false;
  }
}
