/**
 * Finds the bugs that other schedules of a run would show.
 *
 * <p>{@link chanclock.analyzer.predict.Predictor} sweeps the trace once for scenarios: small
 * departures from the run, such as one operation overtaking another. It plays each in a world of
 * its own, where a driver moves goroutines along their recorded operations under Go's rules. A
 * scenario counts only if that world really reaches the bug, and the moves become the witness.
 */
package chanclock.analyzer.predict;
