/** What is worth drawing of a run. A {@link RunView} is bounded in size, and holds no Trace. */
package chanclock.analyzer.view;
