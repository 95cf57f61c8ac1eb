package chanclock.analyzer.explore;

import chanclock.analyzer.model.Trace;
import chanclock.analyzer.steering.Journal;
import chanclock.analyzer.steering.RecordedOrder;
import chanclock.trace.proto.Status;
import java.util.function.Supplier;

/**
 * A finished re-run.
 *
 * @param seen its analysis, which may have only the findings that happened
 * @param predicted makes the whole analysis, which most runs do not need
 * @param output the end of what it printed, if it failed
 * @param millis how long it took in real time
 */
public record Rerun(Observation seen, Supplier<Observation> predicted, String output, long millis) {
  /** A run that is analysed in full already. */
  public static Rerun of(Observation seen, String output) {
    return new Rerun(seen, () -> seen, output, 0);
  }

  Rerun withPredictions() {
    Observation whole = predicted.get();
    return new Rerun(whole, () -> whole, output, millis);
  }

  Trace trace() {
    return seen.trace();
  }

  Journal journal() {
    return seen.journal();
  }

  /**
   * Whether the program or a test failed. What goes wrong while the scheduler delays a successful
   * exit does not count, since the process would have been gone. A data race always does.
   */
  public boolean failed() {
    return seen.failed() && (!journal().exitsCleanly() || DataRace.isIn(output));
  }

  /** Whether the scheduler or the launcher ended it, though something could still have moved. */
  boolean isOverLimit() {
    return trace().snapshot().isOverLimit()
        || trace().status().getEnding() == Status.Ending.TIME_LIMIT;
  }

  /** How much time passed while a goroutine could have run. */
  long delayMicros() {
    return journal().steps().delayMicros();
  }

  RecordedOrder order() {
    return RecordedOrder.of(trace(), journal());
  }
}
