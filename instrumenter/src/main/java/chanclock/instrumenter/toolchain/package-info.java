/** Asks the user's go command what it would build. */
package chanclock.instrumenter.toolchain;
