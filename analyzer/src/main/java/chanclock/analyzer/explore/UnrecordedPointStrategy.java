package chanclock.analyzer.explore;

import chanclock.analyzer.steering.Gate;
import chanclock.trace.proto.Kind;

/**
 * Pauses at the scheduling points that the trace lacks and the journal has: calls into the standard
 * library, and accesses of an atomic variable that added no happens-before edge.
 */
final class UnrecordedPointStrategy extends GuessingStrategy {
  private final Pace pace;

  UnrecordedPointStrategy(Pace pace, Guesses guesses) {
    super(guesses);
    this.pace = pace;
  }

  @Override
  public void visitRun(FinishedRun run) {
    if (!run.isSourceOfGuesses()) {
      return;
    }
    for (Gate gate : run.order().journal().steps().gates()) {
      Kind kind = gate.point().kind();
      if (gate.point().nth() < Operation.MAX_ITERATIONS
          && (kind == Kind.LIBRARY_CALL || kind == Kind.ACQUIRE || kind == Kind.RELEASE)) {
        offer(Guess.pause(run.trace(), gate.point(), "", kind == Kind.ACQUIRE, pace), run);
      }
    }
  }
}
