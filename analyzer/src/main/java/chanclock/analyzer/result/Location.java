package chanclock.analyzer.result;

/**
 * An operation that takes part in a finding or an insight. Where many goroutines did the same at
 * one position, the goroutine is the first of them.
 *
 * @param role its part, in a word or two: "send", "close", "lock", "holder", "partner"
 * @param operand what the source calls its channel or lock, or empty
 */
public record Location(Position position, String role, String operand, Goroutine goroutine) {}
