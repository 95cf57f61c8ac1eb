/** The analyzer's entry point: a trace in, a report out. */
package chanclock.analyzer;
