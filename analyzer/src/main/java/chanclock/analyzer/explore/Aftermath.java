package chanclock.analyzer.explore;

import chanclock.analyzer.merge.Occurrence;
import chanclock.analyzer.result.Cause;
import chanclock.analyzer.result.Finding;
import chanclock.analyzer.result.FindingKind;
import chanclock.analyzer.result.Location;
import chanclock.analyzer.steering.Gate;
import chanclock.analyzer.steering.Steps;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Tells a run's own bugs from what a failed test leaves behind. A test that has failed skips its
 * clean-up, so goroutines stay blocked for no fault of the program's.
 */
final class Aftermath {
  /** Goroutines that are stuck for these causes would stay so whatever the test went on to do. */
  private static final Set<Cause> BEYOND_HELP =
      EnumSet.of(Cause.LOCK_ORDER, Cause.NESTED_READ_LOCK, Cause.DOUBLE_LOCK, Cause.MISSING_UNLOCK);

  private Aftermath() {}

  /**
   * Whether a finding of this run may be only the result of a failure.
   *
   * @param wasPredicted a passing run predicted it
   */
  static boolean includes(Finding finding, Rerun run, boolean wasPredicted) {
    Steps steps = run.journal().steps();
    boolean testFailed = steps.failedAfter() != Gate.NEVER || run.journal().hasFailedTest();
    if (finding.kind() == FindingKind.LEAK) {
      return run.failed() && !(wasPredicted && run.delayMicros() == 0);
    }
    if (!testFailed) {
      return false;
    }
    // A journal that is full does not say who moved after the failure.
    return run.journal().isTruncated()
        || movedAfterFailure(finding, steps)
        || (run.delayMicros() > 0
            && finding.kind() == FindingKind.DEADLOCK
            && !wasPredicted
            && !BEYOND_HELP.contains(finding.cause()));
  }

  /** If the journal does not say when the test failed, it may have been at any time. */
  private static boolean movedAfterFailure(Finding finding, Steps steps) {
    if (steps.failedAfter() == Gate.NEVER) {
      return true;
    }
    List<Location> atFault =
        finding.kind() == FindingKind.DEADLOCK && !Occurrence.cycle(finding).isEmpty()
            ? Occurrence.cycle(finding)
            : finding.locations();
    Set<Integer> tids = atFault.stream().map(it -> it.goroutine().id()).collect(Collectors.toSet());
    return steps.opened().stream()
        .skip(steps.failedAfter())
        .anyMatch(it -> tids.contains(it.tid()));
  }
}
