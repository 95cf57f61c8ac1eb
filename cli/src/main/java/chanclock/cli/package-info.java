/** The commands. They are the only code that knows all the stages. */
package chanclock.cli;
