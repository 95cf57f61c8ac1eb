/** Writes reports. Nothing else in the analyzer prints. */
package chanclock.analyzer.report;
