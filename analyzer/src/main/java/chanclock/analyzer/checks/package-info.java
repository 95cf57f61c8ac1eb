/** The checks for operations that panic, and the wording that all checks share. */
package chanclock.analyzer.checks;
