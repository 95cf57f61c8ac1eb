/** Rewrites one Go file so that it calls the tracer. docs/rewrites.md lists the rewrites. */
package chanclock.instrumenter.rewrite;
