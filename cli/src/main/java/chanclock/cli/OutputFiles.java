package chanclock.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import chanclock.trace.ToolException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** The files that the user asks us to write. */
final class OutputFiles {
  static final Path TERMINAL = Path.of("-");

  private OutputFiles() {}

  static void write(Path typed, String text, Console console) {
    try {
      Files.write(console.resolve(typed), text.getBytes(UTF_8));
    } catch (IOException e) {
      throw ToolException.cannot("write", typed, e);
    }
  }

  static void checkWritable(Path typed, Console console) {
    if (typed.equals(TERMINAL)) {
      return;
    }
    Path file = console.resolve(typed);
    if (Files.isDirectory(file)) {
      throw new ToolException(typed + ": cannot write: it is a folder");
    }
    if (!Files.isDirectory(file.getParent())) {
      throw new ToolException(typed + ": cannot write: its folder does not exist");
    }
    if (!Files.isWritable(Files.exists(file) ? file : file.getParent())) {
      throw new ToolException(typed + ": cannot write: permission denied");
    }
    if (Files.exists(file) && file.toString().matches(".*(\\.go|[/\\\\]go\\.(mod|sum|work))")) {
      throw new ToolException(typed + ": will not write over Go source");
    }
  }
}
