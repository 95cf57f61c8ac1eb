/** What is worth drawing of a run, bounded in size however long the run was. It holds no Trace. */
package chanclock.analyzer.view;
