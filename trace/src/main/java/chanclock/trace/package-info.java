/** What every stage shares: the identity of the trace format, and the error that users see. */
package chanclock.trace;
