package chanclock.analyzer.result;

/**
 * How to see a proven finding again.
 *
 * @param run the run that showed it; the first is 1
 * @param schedule the schedule file
 * @param command the shell command that replays it
 */
public record Proof(int run, String schedule, String command) {}
