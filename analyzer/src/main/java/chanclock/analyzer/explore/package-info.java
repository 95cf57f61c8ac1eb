/** Chooses the steered re-runs of a program, and judges what they show. It starts no process. */
package chanclock.analyzer.explore;
