package chanclock.analyzer.steering;

import chanclock.analyzer.result.SchedulerClock;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The part of a {@link Plan} that schedule files of version 1 lack.
 *
 * @param delayMillis how much time may pass at random while goroutines could run
 * @param order who takes each of the first steps
 * @param asleep the goroutines that may not follow the last of those until a conflicting step
 */
public record Policy(
    SchedulerClock clock,
    List<Hold> holds,
    int delayMillis,
    List<Decision> order,
    Set<Long> asleep) {
  /** How those schedules run. */
  public static final Policy DEFAULT =
      new Policy(SchedulerClock.REAL, List.of(), 0, List.of(), Set.of());

  public Policy on(SchedulerClock other) {
    return new Policy(other, holds, delayMillis, order, asleep);
  }

  public Policy withHolds(List<Hold> others) {
    return new Policy(clock, others, delayMillis, order, asleep);
  }

  public Policy withDelay(int millis) {
    return new Policy(clock, holds, millis, order, asleep);
  }

  public Policy withOrder(List<Decision> decisions, Set<Long> sleepSet) {
    return new Policy(clock, holds, delayMillis, decisions, sleepSet);
  }

  /** Keeps this one's clock and order. */
  Policy plus(Policy other) {
    return withHolds(Stream.concat(holds.stream(), other.holds.stream()).toList())
        .withDelay(Math.max(delayMillis, other.delayMillis));
  }

  List<String> lines() {
    List<String> lines = new ArrayList<>();
    if (clock == SchedulerClock.VIRTUAL) {
      lines.add("clock virtual");
    }
    if (delayMillis > 0) {
      lines.add("delay " + delayMillis);
    }
    holds.forEach(
        it -> lines.add(Plan.line("hold", it.goroutine(), it.point(), it.millis(), it.after())));
    order.forEach(it -> lines.add("decide " + it.goroutine() + " " + it.selectCase()));
    asleep.forEach(goroutine -> lines.add("asleep " + goroutine));
    return lines;
  }
}
