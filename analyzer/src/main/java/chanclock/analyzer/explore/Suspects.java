package chanclock.analyzer.explore;

import chanclock.analyzer.result.Finding;
import chanclock.analyzer.result.FindingKind;
import chanclock.analyzer.result.Location;
import chanclock.analyzer.result.Position;
import chanclock.analyzer.steering.Move;
import chanclock.analyzer.steering.RecordedOrder;
import chanclock.analyzer.steering.Tests;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** The predicted findings that are waiting for a run along their witness. */
final class Suspects {
  private record Key(FindingKind kind, Set<Position> positions) {
    static Key of(Finding finding) {
      return new Key(finding.kind(), positionsOf(finding));
    }
  }

  private final Pace pace;
  private final Map<Key, Deque<Attempt>> retries = new HashMap<>();
  private final Deque<Attempt> reported = new ArrayDeque<>();
  private final Deque<Attempt> doubtful = new ArrayDeque<>();

  Suspects(Pace pace) {
    this.pace = pace;
  }

  static Set<Position> positionsOf(Finding finding) {
    return finding.locations().stream().map(Location::position).collect(Collectors.toSet());
  }

  /** A finding of the first run: the witness alone, then after the recorded order, then again. */
  void addReported(Finding finding, RecordedOrder order) {
    Attempt bare = attempt(finding, order.naming().chain(finding.witness()));
    Attempt led = attempt(finding, order.leadingTo(finding));
    if (retries.putIfAbsent(Key.of(finding), new ArrayDeque<>(List.of(led, bare))) == null) {
      reported.add(bare);
    }
  }

  /** A finding that only a steered run predicted, or a candidate. It gets one run. */
  void addDoubtful(Finding finding, RecordedOrder order, Optional<Attempt> cause) {
    if (retries.putIfAbsent(Key.of(finding), new ArrayDeque<>()) == null) {
      boolean steered = cause.isPresent();
      doubtful.add(
          attempt(
              finding,
              steered ? order.leadingTo(finding) : order.naming().chain(finding.witness())));
    }
  }

  /**
   * Queues the next try. If the run predicted the same again, its witness is the better one: it
   * names the goroutines of a run that had only the tests in question.
   */
  void retry(Finding finding, List<Finding> predictedAgain, RecordedOrder order) {
    Deque<Attempt> left = retries.get(Key.of(finding));
    if (left.isEmpty()) {
      return;
    }
    Attempt next = left.pop();
    List<Attempt> choices = new ArrayList<>();
    for (Finding again : predictedAgain) {
      if (left.isEmpty() && Key.of(again).equals(Key.of(finding))) {
        choices.add(attempt(finding, order.leadingTo(again)));
      }
    }
    reported.add(choices.isEmpty() ? next : choices.get(0));
  }

  Optional<Attempt> nextReported() {
    return Optional.ofNullable(reported.poll());
  }

  Optional<Attempt> nextDoubtful() {
    return Optional.ofNullable(doubtful.poll());
  }

  private Attempt attempt(Finding finding, List<Move> chain) {
    return new Attempt(
        pace.patient().with(chain),
        Tests.of(finding),
        List.of("steering towards " + finding.locations().get(0).position()),
        Optional.of(finding));
  }
}
