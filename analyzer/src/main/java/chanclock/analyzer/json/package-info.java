/** Reads the JSON files that users hand back to chanclock, with errors that name the field. */
package chanclock.analyzer.json;
