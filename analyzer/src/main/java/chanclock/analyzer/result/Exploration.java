package chanclock.analyzer.result;

/**
 * How far the steered re-runs went.
 *
 * @param runs how many times the program ran, the first included
 * @param exhausted nothing new was left to try
 */
public record Exploration(int runs, boolean exhausted) {
  public Exploration plus(Exploration other) {
    return new Exploration(runs + other.runs, exhausted && other.exhausted);
  }
}
