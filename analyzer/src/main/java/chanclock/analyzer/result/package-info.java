/** The immutable values that checks return and report writers print. */
package chanclock.analyzer.result;
