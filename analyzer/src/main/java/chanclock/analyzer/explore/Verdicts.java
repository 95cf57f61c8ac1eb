package chanclock.analyzer.explore;

import chanclock.analyzer.result.CallSite;
import chanclock.analyzer.result.Certainty;
import chanclock.analyzer.result.Finding;
import chanclock.analyzer.result.FindingKind;
import chanclock.analyzer.result.Role;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** Compares what a steered run showed with what was predicted. */
public final class Verdicts {
  private Verdicts() {}

  /** Whether a goroutine got stuck, or panicked, at the call site that was predicted. */
  static boolean confirms(Finding shown, Finding predicted) {
    return isSameSort(shown.kind(), predicted.kind())
        && includes(callSitesOf(shown), CallSite.in(predicted, predicted.locations().get(0)))
        && (isStuck(shown.kind()) || CallSite.isSharedBy(shown, predicted));
  }

  /**
   * Whether two kinds are equal, or are a leak and a deadlock, which differ only in what main does.
   */
  public static boolean isSameSort(FindingKind first, FindingKind second) {
    return first == second || (isStuck(first) && isStuck(second));
  }

  static boolean hasAllCallSitesOf(Finding predicted, Finding shown) {
    return includesAll(callSitesOf(predicted), shown);
  }

  /** Whether the proven findings of a finding's kind include all its call sites between them. */
  static boolean isAlreadyProven(Finding finding, List<Finding> proven) {
    Set<CallSite> named = new HashSet<>();
    for (Finding earlier : proven) {
      if (earlier.kind() == finding.kind()) {
        named.addAll(callSitesOf(earlier));
      }
    }
    return includesAll(named, finding);
  }

  /**
   * Returns the bugs that a run showed. A Wait that misses its Add neither panics nor hangs, so it
   * counts as shown if the run followed the witness and happens-before still does not order the
   * two.
   */
  public static List<Finding> shownBy(Observation run, boolean followedMisuseWitness) {
    return run.report().findings().stream()
        .filter(
            finding ->
                finding.certainty() == Certainty.HAPPENED
                    || (followedMisuseWitness && finding.kind() == FindingKind.WAITGROUP_MISUSE))
        .toList();
  }

  /** The Adds and holders that explain a stuck goroutine are left out, as a prediction has none. */
  static Set<CallSite> callSitesOf(Finding finding) {
    return finding.locations().stream()
        .filter(
            at ->
                !isStuck(finding.kind()) || !at.typedRole().isRelated() || at.hasRole(Role.OPENED))
        .map(at -> CallSite.in(finding, at))
        .collect(Collectors.toSet());
  }

  private static boolean includesAll(Set<CallSite> sites, Finding finding) {
    return callSitesOf(finding).stream().allMatch(site -> includes(sites, site));
  }

  private static boolean includes(Set<CallSite> sites, CallSite wanted) {
    return sites.stream().anyMatch(wanted::matches);
  }

  static boolean isStuck(FindingKind kind) {
    return kind == FindingKind.LEAK || kind == FindingKind.DEADLOCK;
  }
}
