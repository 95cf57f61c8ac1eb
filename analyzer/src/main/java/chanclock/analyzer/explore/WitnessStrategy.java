package chanclock.analyzer.explore;

import chanclock.analyzer.result.Finding;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;

/**
 * Follows the witness of each prediction that the first run did not report: a candidate, or a
 * finding that only a steered run predicted. Each gets one run.
 */
final class WitnessStrategy implements Strategy {
  private final Pace pace;
  private final Predicate<Finding> isWanted;
  private final Set<List<Object>> queued = new HashSet<>();
  private final Deque<Attempt> untried = new ArrayDeque<>();

  /**
   * By racing Add: the run that had the Wait first. If the Add can go first too, but that run meets
   * another bug before the Wait returns, this one is repeated to show the race.
   */
  private final Map<Finding, Attempt> waitFirstRuns = new HashMap<>();

  WitnessStrategy(Pace pace, Predicate<Finding> isWanted) {
    this.pace = pace;
    this.isWanted = isWanted;
  }

  @Override
  public Turn turn() {
    return Turn.ALTERNATE;
  }

  @Override
  public void visitRun(FinishedRun run) {
    WitnessAttempts attempts = new WitnessAttempts(pace, run.order());
    run.attempt()
        .filter(it -> run.order().journal().followed(it.plan()))
        .flatMap(Attempt::target)
        .map(waitFirstRuns::remove)
        .ifPresent(untried::add);
    for (Finding finding : run.predictions()) {
      // A racing Add is tried from a run that had it first, and from one that had the Wait first.
      boolean hadWaitFirst = attempts.addBeforeWait(finding).isPresent();
      if (queued.add(List.of(FindingKey.of(finding), hadWaitFirst))) {
        if (hadWaitFirst) {
          attempts.recordedOrder(finding).ifPresent(it -> waitFirstRuns.put(finding, it));
        }
        // The witness of a steered run may be reachable only by the order which that run took.
        untried.add(
            run.attempt().isPresent()
                ? attempts
                    .addBeforeWaitInRecordedOrder(finding)
                    .orElseGet(() -> attempts.afterRecordedOrder(finding, finding))
                : attempts.addBeforeWait(finding).orElseGet(() -> attempts.witnessOnly(finding)));
      }
    }
  }

  @Override
  public boolean hasNext() {
    while (!untried.isEmpty() && !isWanted.test(untried.peek().target().orElseThrow())) {
      untried.remove();
    }
    return !untried.isEmpty();
  }

  @Override
  public Attempt next() {
    return untried.remove();
  }
}
