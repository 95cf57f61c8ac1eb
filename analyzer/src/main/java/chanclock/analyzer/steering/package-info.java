/** What a steered run is told to do, what it says it did, and the file that keeps a schedule. */
package chanclock.analyzer.steering;
