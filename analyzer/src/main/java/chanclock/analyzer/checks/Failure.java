package chanclock.analyzer.checks;

import chanclock.analyzer.model.Trace;

/**
 * A test fails, or the program panics, in another schedule. One trace cannot show that, since it
 * takes a run that passes and one that fails, so package {@code explore} makes these findings.
 */
final class Failure implements Check {
  Failure(Trace unused) {}
}
