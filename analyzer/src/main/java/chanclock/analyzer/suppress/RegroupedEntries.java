package chanclock.analyzer.suppress;

import chanclock.analyzer.merge.Occurrence;
import chanclock.analyzer.result.Cause;
import chanclock.analyzer.result.Finding;
import chanclock.analyzer.result.FindingKind;
import chanclock.analyzer.result.Location;
import chanclock.analyzer.result.Role;
import chanclock.analyzer.result.Wait;
import chanclock.analyzer.suppress.Signature.Operation;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Matches the deadlocks and leaks of a version 1 baseline, which grouped stuck goroutines
 * otherwise: it had a leak for each operation, and one deadlock for all that a hang left stuck.
 */
final class RegroupedEntries {
  /** The entries without callers whose operations are all still stuck in some finding. */
  private final List<Signature> entries;

  RegroupedEntries(Baseline baseline, List<Finding> findings) {
    Set<Operation> stuck =
        findings.stream().flatMap(it -> stuckIn(it).stream()).collect(Collectors.toSet());
    entries =
        baseline.counts().keySet().stream()
            .filter(it -> it.callers().isEmpty() && isAboutBlocking(it.kind()))
            .filter(it -> !it.operations().isEmpty() && stuck.containsAll(it.operations()))
            .toList();
  }

  /** The entries for any of the finding's goroutines. */
  List<Signature> within(Finding finding) {
    Set<Operation> stuck = stuckIn(finding);
    return entries.stream().filter(it -> stuck.containsAll(it.operations())).toList();
  }

  /** The entries that have the operations at the root of the finding. */
  List<Signature> accepting(Finding finding) {
    if (!isAboutBlocking(finding.kind())) {
      return List.of();
    }
    Location first = finding.locations().get(0);
    if (first.hasRole(Role.OPENED)) {
      return within(finding);
    }
    List<Location> cycle =
        finding.kind() == FindingKind.DEADLOCK ? Occurrence.cycle(finding) : List.of();
    List<Operation> root =
        (cycle.isEmpty() ? List.of(first) : cycle).stream().map(Operation::of).toList();
    List<Signature> matches =
        entries.stream()
            .filter(it -> it.kind() == FindingKind.DEADLOCK || wasReportedAsLeaks(finding))
            .filter(it -> it.operations().stream().anyMatch(root::contains))
            .toList();
    List<Signature> whole =
        matches.stream().filter(it -> it.operations().containsAll(root)).toList();
    if (!whole.isEmpty()) {
      return whole;
    }
    List<Signature> leaks = matches.stream().filter(it -> it.kind() == FindingKind.LEAK).toList();
    return leaks.stream().flatMap(it -> it.operations().stream()).toList().containsAll(root)
        ? leaks
        : List.of();
  }

  private static boolean wasReportedAsLeaks(Finding finding) {
    return !finding.isHang()
        && (finding.cause() == Cause.WAIT_UNDER_LOCK
            || finding.cause() == Cause.CHANNEL_CYCLE
            || finding.cause() == Cause.SEMAPHORE_EXHAUSTED);
  }

  private static Set<Operation> stuckIn(Finding finding) {
    if (!isAboutBlocking(finding.kind())) {
      return Set.of();
    }
    return Stream.concat(
            Occurrence.blockedIn(finding).stream().flatMap(it -> it.operations().stream()),
            finding.waits().stream().map(Wait::blocked))
        .map(Operation::of)
        .collect(Collectors.toSet());
  }

  private static boolean isAboutBlocking(FindingKind kind) {
    return kind == FindingKind.DEADLOCK || kind == FindingKind.LEAK;
  }
}
