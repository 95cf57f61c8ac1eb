package chanclock.cli.launch;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/**
 * Ends a process and its descendants if chanclock is killed. A shell reads a pipe from chanclock,
 * and acts when that closes. Windows has no such guard.
 */
final class OrphanGuard {
  private static final Path SHELL = Path.of("/bin/sh");

  /** Each process is stopped before its children are listed, so that it starts no more. */
  private static final String SCRIPT =
      """
      trap '' HUP INT TERM
      read -r nothing
      end() {
        kill -STOP "$1"
        for child in $(pgrep -P "$1" || grep -l "^PPid:[[:space:]]*$1$" /proc/[0-9]*/status | cut -d/ -f3); do
          end "$child"
        done
        kill -KILL "$1"
      }
      end "$1"
      """;

  private final Optional<Process> shell;

  OrphanGuard(Process guarded) throws IOException {
    shell =
        hasShell()
            ? Optional.of(
                new ProcessBuilder(
                        SHELL.toString(),
                        "-c",
                        SCRIPT,
                        "chanclock-guard",
                        Long.toString(guarded.pid()))
                    .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                    .redirectError(ProcessBuilder.Redirect.DISCARD)
                    .start())
            : Optional.empty();
  }

  /** Under Wine, /bin/sh is the host's, to which a Windows pid means some other process. */
  private static boolean hasShell() {
    return SHELL.isAbsolute() && Files.isExecutable(SHELL);
  }

  /** Call it when the process has ended, since its pid may be used again. */
  void dismiss() {
    shell.map(Process::toHandle).ifPresent(ProcessHandle::destroyForcibly);
  }
}
