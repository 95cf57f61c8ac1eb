/**
 * A trace in memory, as columns of primitives, and its reader. Operations, goroutines and objects
 * are dense {@code int} indexes; {@link chanclock.analyzer.model.Trace} explains them.
 */
package chanclock.analyzer.model;
