/** Builds and runs the user's program or tests, and gathers the traces. */
package chanclock.cli.launch;
