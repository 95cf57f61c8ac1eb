package chanclock.cli.rerun;

import chanclock.cli.launch.Interrupts;
import java.time.Instant;
import java.util.Optional;

/**
 * How much the re-runs may cost.
 *
 * @param runs exploration starts no run beyond this number; predicted findings are always tried,
 *     and the schedules of bugs shrunk
 * @param deadline no run starts after it
 * @param jobs how many runs at once
 */
public record Budget(int runs, Optional<Instant> deadline, int jobs) {
  boolean hasTime() {
    return !Interrupts.wasInterrupted() && deadline.filter(Instant.now()::isAfter).isEmpty();
  }
}
