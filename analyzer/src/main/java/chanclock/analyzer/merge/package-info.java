/** Joins the reports of several runs into one. */
package chanclock.analyzer.merge;
