package chanclock.analyzer.explore;

import chanclock.analyzer.result.Finding;
import chanclock.analyzer.steering.RecordedOrder;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The runs that try to confirm the first run's predictions. A finding gets up to three: its witness
 * alone, its witness after the recorded order, and its witness again.
 */
final class Confirmations {
  private final Pace pace;
  private final Deque<Attempt> queue = new ArrayDeque<>();
  private final Map<FindingKey, Deque<Attempt>> retries = new HashMap<>();

  Confirmations(Pace pace) {
    this.pace = pace;
  }

  void add(Finding finding, RecordedOrder order) {
    WitnessAttempts attempts = new WitnessAttempts(pace, order);
    if (covers(finding)) {
      return;
    }
    Optional<Attempt> reversed = attempts.addBeforeWait(finding);
    Attempt first = reversed.orElseGet(() -> attempts.witnessOnly(finding));
    List<Attempt> later =
        reversed.isPresent()
            ? List.of(attempts.addBeforeWaitInRecordedOrder(finding).orElseThrow(), first)
            : List.of(attempts.afterRecordedOrder(finding, finding), first);
    retries.put(FindingKey.of(finding), new ArrayDeque<>(later));
    queue.add(first);
  }

  /** Whether a finding of the same kind at the same call sites has been added. */
  boolean covers(Finding finding) {
    return retries.containsKey(FindingKey.of(finding));
  }

  /**
   * Queues the next run for a finding that a run failed to show. If that run predicted the finding
   * again, the last retry uses its witness, whose goroutines are those of a run of only the tests
   * in question.
   */
  void retry(Finding finding, List<Finding> predictedAgain, RecordedOrder order) {
    FindingKey key = FindingKey.of(finding);
    Deque<Attempt> left = retries.get(key);
    if (left == null || left.isEmpty()) {
      return;
    }
    Attempt next = left.pop();
    boolean mayUseNewWitness = left.isEmpty() && !WitnessAttempts.isRacingAdd(finding);
    queue.add(
        predictedAgain.stream()
            .filter(again -> mayUseNewWitness && FindingKey.of(again).equals(key))
            .findFirst()
            .map(again -> new WitnessAttempts(pace, order).afterRecordedOrder(finding, again))
            .orElse(next));
  }

  Optional<Attempt> next() {
    return Optional.ofNullable(queue.poll());
  }
}
