/** Turns a Go module into an overlay of rewritten files. {@link Instrumenter} is the way in. */
package chanclock.instrumenter;
