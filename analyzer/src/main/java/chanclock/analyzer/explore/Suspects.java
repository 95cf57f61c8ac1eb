package chanclock.analyzer.explore;

import chanclock.analyzer.model.GoroutineTable;
import chanclock.analyzer.result.Finding;
import chanclock.analyzer.result.FindingKind;
import chanclock.analyzer.result.Position;
import chanclock.analyzer.steering.Move;
import chanclock.analyzer.steering.RecordedOrder;
import chanclock.analyzer.steering.Tests;
import chanclock.trace.proto.Kind;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** The predicted findings that are waiting for a run along their witness. */
final class Suspects {
  private record Key(FindingKind kind, Set<Position> positions) {
    static Key of(Finding finding) {
      return new Key(finding.kind(), Verdicts.positionsOf(finding));
    }
  }

  private final Pace pace;
  private final Map<Key, Deque<Attempt>> retries = new HashMap<>();
  private final Deque<Attempt> reported = new ArrayDeque<>();
  private final Deque<Attempt> doubtful = new ArrayDeque<>();

  Suspects(Pace pace) {
    this.pace = pace;
  }

  /** A finding of the first run: the witness alone, then after the recorded order, then again. */
  void addReported(Finding finding, RecordedOrder order) {
    if (!canBeSteered(finding, order)) {
      return;
    }
    Optional<Attempt> reversed = reversed(finding, order);
    Attempt bare =
        reversed.orElseGet(() -> attempt(finding, order.naming().chain(finding.witness())));
    List<Attempt> later =
        reversed.isPresent()
            ? List.of(bare)
            : List.of(attempt(finding, order.leadingTo(finding)), bare);
    if (retries.putIfAbsent(Key.of(finding), new ArrayDeque<>(later)) == null) {
      reported.add(bare);
    }
  }

  /** A finding that only a steered run predicted, or a candidate. It gets one run. */
  void addDoubtful(Finding finding, RecordedOrder order, boolean steered) {
    if (canBeSteered(finding, order)
        && retries.putIfAbsent(Key.of(finding), new ArrayDeque<>()) == null) {
      doubtful.add(
          reversed(finding, order)
              .orElseGet(
                  () ->
                      attempt(
                          finding,
                          steered
                              ? order.leadingTo(finding)
                              : order.naming().chain(finding.witness()))));
    }
  }

  /**
   * Queues the next try. If the run predicted the same again, the last try takes its witness, which
   * names the goroutines of a run that had only the tests in question.
   */
  void retry(Finding finding, List<Finding> predictedAgain, RecordedOrder order) {
    Deque<Attempt> left = retries.get(Key.of(finding));
    if (left.isEmpty()) {
      return;
    }
    Attempt next = left.pop();
    boolean mayRenew = left.isEmpty() && !isRacingAdd(finding);
    reported.add(
        predictedAgain.stream()
            .filter(again -> mayRenew && Key.of(again).equals(Key.of(finding)))
            .findFirst()
            .map(again -> attempt(finding, order.leadingTo(again)))
            .orElse(next));
  }

  Optional<Attempt> nextReported() {
    return Optional.ofNullable(reported.poll());
  }

  Optional<Attempt> nextDoubtful() {
    return Optional.ofNullable(doubtful.poll());
  }

  /**
   * If the run's Wait returned before the Add already, the same again proves nothing: order through
   * a pipe, say, may rule the other way out. The race is proven by a run in which the Add is first.
   */
  private Optional<Attempt> reversed(Finding finding, RecordedOrder order) {
    if (!isRacingAdd(finding)) {
      return Optional.empty();
    }
    List<Move> witness = order.naming().chain(finding.witness());
    List<Move> waitThenAdd = new ArrayList<>();
    for (Kind kind : List.of(Kind.WAITGROUP_WAIT, Kind.WAITGROUP_ADD)) {
      witness.stream()
          .filter(move -> move.point().kind() == kind)
          .reduce((a, b) -> b)
          .ifPresent(waitThenAdd::add);
    }
    return waitThenAdd.size() == 2 && order.agreesWith(waitThenAdd)
        ? Optional.of(attempt(finding, List.of(waitThenAdd.get(1), waitThenAdd.get(0).begun())))
        : Optional.empty();
  }

  private static boolean isRacingAdd(Finding finding) {
    return finding.kind() == FindingKind.WAITGROUP_MISUSE
        && finding.locations().stream().anyMatch(location -> location.role().equals("wait"));
  }

  /** A synctest bubble's time is fake, so nothing in it can be held. */
  private static boolean canBeSteered(Finding finding, RecordedOrder order) {
    GoroutineTable goroutines = order.trace().goroutines();
    return finding.locations().stream()
        .noneMatch(at -> goroutines.isInBubble(goroutines.withId(at.goroutine().id())));
  }

  private Attempt attempt(Finding finding, List<Move> chain) {
    return new Attempt(
        pace.patient().with(chain),
        Tests.of(finding),
        List.of("steering towards " + finding.locations().get(0).position()),
        Optional.of(finding));
  }
}
