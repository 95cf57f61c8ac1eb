package chanclock.analyzer.explore;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;

/** Shows finished runs to the strategies, and decides which strategy supplies the next run. */
final class Worklist {
  /** Every third run that is not an alternate one is a fallback run, so a small budget has some. */
  private static final int FALLBACK_INTERVAL = 3;

  private final List<Strategy> strategies;

  private boolean alternateGoesFirst;
  private int guessRequests;
  private int roundRobinRuns;

  Worklist(List<Strategy> strategies) {
    this.strategies = strategies;
  }

  void learn(FinishedRun run) {
    if (run.isSourceOfGuesses()) {
      Operation.forEach(run, this::visit);
    }
    strategies.forEach(strategy -> strategy.visitRun(run));
  }

  void learnOfLostRun(Attempt attempt) {
    strategies.forEach(strategy -> strategy.visitLostRun(attempt));
  }

  /** Returns the next run to make, or nothing if every order is covered and every guess tried. */
  Optional<Attempt> next() {
    // A search that may cover every order takes over once the guesses are tried.
    alternateGoesFirst =
        !alternateGoesFirst || (mayCoverAllOrders() && ready(Strategy.Turn.ROUND_ROBIN).isEmpty());
    return alternateGoesFirst
        ? take(Strategy.Turn.ALTERNATE).or(this::nextGuess)
        : nextGuess().or(() -> take(Strategy.Turn.ALTERNATE));
  }

  /** The number of orders, if some strategy has covered them all. */
  OptionalInt coveredOrders() {
    return strategies.stream().flatMapToInt(it -> it.coveredOrders().stream()).findFirst();
  }

  boolean mayCoverAllOrders() {
    return strategies.stream().anyMatch(Strategy::mayCoverAllOrders);
  }

  private void visit(Operation operation) {
    strategies.forEach(strategy -> strategy.visitOperation(operation));
    for (int index : operation.untakenCases()) {
      strategies.forEach(strategy -> strategy.visitUntakenCase(operation, index));
    }
  }

  private Optional<Attempt> nextGuess() {
    List<Strategy> ready = ready(Strategy.Turn.ROUND_ROBIN);
    boolean fallsBack = ready.isEmpty() || ++guessRequests % FALLBACK_INTERVAL == 0;
    Optional<Attempt> fallback =
        fallsBack && coveredOrders().isEmpty() ? take(Strategy.Turn.FALLBACK) : Optional.empty();
    return fallback.isPresent() || ready.isEmpty()
        ? fallback
        : Optional.of(ready.get(roundRobinRuns++ % ready.size()).next());
  }

  private Optional<Attempt> take(Strategy.Turn turn) {
    return ready(turn).stream().findFirst().map(Strategy::next);
  }

  private List<Strategy> ready(Strategy.Turn turn) {
    return strategies.stream().filter(it -> it.turn() == turn && it.hasNext()).toList();
  }
}
