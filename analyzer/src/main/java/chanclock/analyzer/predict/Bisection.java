package chanclock.analyzer.predict;

import java.util.function.IntPredicate;

/** Binary search over indexes. */
final class Bisection {
  private Bisection() {}

  /** The length of the leading stretch of indexes that pass a test which no later one passes. */
  static int leading(int size, IntPredicate test) {
    int low = 0;
    int high = size;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (test.test(middle)) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }
}
