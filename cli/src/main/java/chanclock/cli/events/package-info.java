/** Puts findings into the stream of events that {@code go test -json} prints. */
package chanclock.cli.events;
