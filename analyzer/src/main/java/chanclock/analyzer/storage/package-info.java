/**
 * Arrays of ints that grow with a trace. They are on the heap while it has room, and then in
 * temporary files that are mapped into memory.
 */
package chanclock.analyzer.storage;
