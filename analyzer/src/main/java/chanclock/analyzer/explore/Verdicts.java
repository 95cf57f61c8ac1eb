package chanclock.analyzer.explore;

import chanclock.analyzer.result.Certainty;
import chanclock.analyzer.result.Finding;
import chanclock.analyzer.result.FindingKind;
import chanclock.analyzer.result.Location;
import chanclock.analyzer.result.Position;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** Compares what a steered run showed with what was predicted. */
public final class Verdicts {
  private Verdicts() {}

  /** Whether a goroutine got stuck, or the panic came, where the prediction said. */
  static boolean bearsOut(Finding shown, Finding predicted) {
    return isSameSort(shown.kind(), predicted.kind())
        && positionsOf(shown).contains(predicted.locations().get(0).position());
  }

  /** Whether stuck goroutines are a leak or a deadlock depends on what main does meanwhile. */
  public static boolean isSameSort(FindingKind first, FindingKind second) {
    return first == second || (isStuck(first) && isStuck(second));
  }

  static boolean namesAllOf(Finding predicted, Finding shown) {
    return positionsOf(predicted).containsAll(positionsOf(shown));
  }

  /** Whether proven findings of its kind already name all its positions. */
  static boolean isOldNews(Finding finding, List<Finding> proven) {
    Set<Position> named = new HashSet<>();
    for (Finding earlier : proven) {
      if (earlier.kind() == finding.kind()) {
        named.addAll(positionsOf(earlier));
      }
    }
    return named.containsAll(positionsOf(finding));
  }

  /**
   * The bugs that a run showed. A Wait that misses its Add neither panics nor hangs: it is shown by
   * a run that took the witness's steps, and in which still nothing orders the two.
   */
  public static List<Finding> shownBy(Observation run, boolean followedMisuseWitness) {
    return run.report().findings().stream()
        .filter(
            finding ->
                finding.certainty() == Certainty.HAPPENED
                    || (followedMisuseWitness && finding.kind() == FindingKind.WAITGROUP_MISUSE))
        .toList();
  }

  static Set<Position> positionsOf(Finding finding) {
    return finding.locations().stream().map(Location::position).collect(Collectors.toSet());
  }

  private static boolean isStuck(FindingKind kind) {
    return kind == FindingKind.LEAK || kind == FindingKind.DEADLOCK;
  }
}
