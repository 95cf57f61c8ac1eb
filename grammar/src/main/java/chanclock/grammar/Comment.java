package chanclock.grammar;

/**
 * A comment, from byte {@code start} up to {@code end}.
 *
 * @param codeLine its own line if code precedes it there, and otherwise the next line of code
 */
public record Comment(int start, int end, int line, int codeLine) {}
