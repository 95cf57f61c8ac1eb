package chanclock.cli;

/** The exit codes of every command. */
final class ExitCode {
  static final int NOTHING_FOUND = 0;
  static final int FINDING_OR_FAILED_PROGRAM = 1;
  static final int TOOL_FAILED = 2;

  private ExitCode() {}

  static int of(boolean toolFailed, boolean programFailed) {
    if (toolFailed) {
      return TOOL_FAILED;
    }
    return programFailed ? FINDING_OR_FAILED_PROGRAM : NOTHING_FOUND;
  }
}
