package chanclock.analyzer.steering;

/**
 * One step of an exact order. It holds for one binary only, so no schedule file has any.
 *
 * @param goroutine the hash of its path, as the journal gives it
 */
public record Decision(long goroutine, int selectCase) {}
