package chanclock.analyzer.result;

/**
 * An edge of a wait-for graph.
 *
 * @param blocked the operation that cannot go on
 * @param on what it waits for: where the holder took the lock, or the partner's last operation. If
 *     the trace shows nobody, its position is unknown and its goroutine is the blocked one.
 */
public record Wait(Location blocked, Location on) {}
