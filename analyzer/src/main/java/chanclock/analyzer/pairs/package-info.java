/** Counts concurrent pairs without listing them, for the paper's MP, AC and ASC. */
package chanclock.analyzer.pairs;
