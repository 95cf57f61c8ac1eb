package chanclock.analyzer.predict;

import java.util.List;

/**
 * One departure from the observed run that may lead to a bug.
 *
 * @param ops as the plot says; the first came first in the run
 * @param caseIndex the case of the send that panics, or that the last operation is to take
 */
record Scenario(Plot plot, List<Integer> ops, int caseIndex) {
  int first() {
    return ops.get(0);
  }

  int last() {
    return ops.get(ops.size() - 1);
  }

  int[] all() {
    return ops.stream().mapToInt(op -> op).toArray();
  }
}
