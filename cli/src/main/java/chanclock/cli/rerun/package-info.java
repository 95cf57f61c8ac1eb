/** Runs the program again under steering: --confirm, --explore and --replay. */
package chanclock.cli.rerun;
