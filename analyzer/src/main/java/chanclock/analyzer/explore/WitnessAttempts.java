package chanclock.analyzer.explore;

import chanclock.analyzer.result.Finding;
import chanclock.analyzer.result.FindingKind;
import chanclock.analyzer.result.Role;
import chanclock.analyzer.steering.Move;
import chanclock.analyzer.steering.RecordedOrder;
import chanclock.analyzer.steering.Tests;
import chanclock.trace.proto.Kind;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Makes the attempts that steer towards a predicted finding.
 *
 * @param order that of the run whose trace gave the witness
 */
record WitnessAttempts(Pace pace, RecordedOrder order) {

  Attempt witnessOnly(Finding target) {
    return attempt(target, order.naming().chain(target.witness()));
  }

  /**
   * Repeats the recorded order up to the witness, and then follows the witness.
   *
   * @param predicted the target as this run predicted it
   */
  Attempt afterRecordedOrder(Finding target, Finding predicted) {
    return attempt(target, order.leadingTo(predicted));
  }

  /** Repeats the run that predicted the target, if its order is short enough. */
  Optional<Attempt> recordedOrder(Finding target) {
    return order.around(target).map(moves -> attempt(target, moves));
  }

  /**
   * For an Add that races with a Wait, returns an attempt in which the Add goes first, if the run
   * had the Wait first. Repeating the run's order would prove nothing, because an edge that the
   * trace lacks, such as through a pipe, may make that order the only one.
   */
  Optional<Attempt> addBeforeWait(Finding finding) {
    return waitThenAdd(finding).map(it -> attempt(finding, List.of(it.get(1), it.get(0).begun())));
  }

  /**
   * Like {@link #addBeforeWait}, but all else up to the Add keeps the recorded order. That keeps
   * the run from meeting another bug on its way.
   */
  Optional<Attempt> addBeforeWaitInRecordedOrder(Finding finding) {
    return waitThenAdd(finding)
        .map(
            it ->
                attempt(finding, delaying(it.get(0), it.get(1), order.around(finding).orElse(it))));
  }

  /** The two operations of a racing Add, if the run had them in that order. */
  private Optional<List<Move>> waitThenAdd(Finding finding) {
    if (!isRacingAdd(finding)) {
      return Optional.empty();
    }
    List<Move> witness = order.naming().chain(finding.witness());
    List<Move> pair = new ArrayList<>();
    for (Kind kind : List.of(Kind.WAITGROUP_WAIT, Kind.WAITGROUP_ADD)) {
      witness.stream()
          .filter(move -> move.point().kind() == kind)
          .reduce((earlier, later) -> later)
          .ifPresent(pair::add);
    }
    return pair.size() == 2 && order.agreesWith(pair) ? Optional.of(pair) : Optional.empty();
  }

  /** The recorded moves before the Add, with the waiter stopped at its Wait, and then the two. */
  private static List<Move> delaying(Move wait, Move add, List<Move> recorded) {
    List<Move> chain = new ArrayList<>();
    boolean isStopped = false;
    for (Move move : recorded.stream().takeWhile(it -> !it.isOperationOf(add)).toList()) {
      isStopped |= move.isOperationOf(wait);
      if (!isStopped || !move.goroutine().equals(wait.goroutine())) {
        chain.add(move);
      }
    }
    chain.addAll(List.of(add, wait.begun()));
    return chain;
  }

  static boolean isRacingAdd(Finding finding) {
    return finding.kind() == FindingKind.WAITGROUP_MISUSE
        && finding.locations().stream().anyMatch(location -> location.hasRole(Role.WAIT));
  }

  private Attempt attempt(Finding target, List<Move> chain) {
    return new Attempt(
        pace.witnessPlan().with(chain),
        Tests.of(target),
        List.of("steering towards " + target.locations().get(0).position()),
        Optional.of(target));
  }
}
