package chanclock.analyzer.predict;

import chanclock.analyzer.result.FindingKind;
import java.util.List;
import java.util.Map;

/** Where a reordered run has ended up. */
sealed interface Bug {
  /**
   * A call that Go refuses, or a Wait that misses an Add.
   *
   * @param other the operation that it should have come before or after
   */
  record Misuse(FindingKind kind, Move fault, int other) implements Bug {}

  /**
   * Goroutines that are blocked whatever the others do.
   *
   * @param core the blocked operations that cause it: a cycle, or one that nothing can serve
   * @param waits each blocked operation, with the operations that it waits for
   * @param hangs whether main or a test is among them
   */
  record Standstill(List<Integer> core, Map<Integer, List<Integer>> waits, boolean hangs)
      implements Bug {
    boolean isCycle() {
      return !waits.get(core.get(0)).isEmpty();
    }
  }
}
