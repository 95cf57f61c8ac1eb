/**
 * Judges the goroutines that were blocked when the trace ended: which could still have gone on,
 * which are in a deadlock, and which have leaked.
 */
package chanclock.analyzer.blocking;
