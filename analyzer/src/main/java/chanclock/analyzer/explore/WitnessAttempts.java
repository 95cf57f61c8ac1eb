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

  /**
   * For an Add that races with a Wait, returns an attempt in which the Add goes first, if the run
   * had the Wait first. Repeating the run's order would prove nothing, because an edge that the
   * trace lacks, such as through a pipe, may make that order the only one.
   */
  Optional<Attempt> addBeforeWait(Finding finding) {
    if (!isRacingAdd(finding)) {
      return Optional.empty();
    }
    List<Move> witness = order.naming().chain(finding.witness());
    List<Move> waitThenAdd = new ArrayList<>();
    for (Kind kind : List.of(Kind.WAITGROUP_WAIT, Kind.WAITGROUP_ADD)) {
      witness.stream()
          .filter(move -> move.point().kind() == kind)
          .reduce((earlier, later) -> later)
          .ifPresent(waitThenAdd::add);
    }
    return waitThenAdd.size() == 2 && order.agreesWith(waitThenAdd)
        ? Optional.of(attempt(finding, List.of(waitThenAdd.get(1), waitThenAdd.get(0).begun())))
        : Optional.empty();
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
