package chanclock.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import chanclock.trace.ToolException;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.file.AccessMode;
import java.nio.file.Files;
import java.nio.file.Path;

/** The files that the user asks us to write. */
final class OutputFiles {
  static final Path TERMINAL = Path.of("-");

  private OutputFiles() {}

  /** Text that may be too long to keep in memory. */
  interface Content {
    void writeTo(Writer out) throws IOException;
  }

  static void write(Path typed, String text, Console console) {
    write(typed, out -> out.write(text), console);
  }

  static void write(Path typed, Content content, Console console) {
    try (Writer out =
        new BufferedWriter(
            new OutputStreamWriter(Files.newOutputStream(console.resolve(typed)), UTF_8))) {
      content.writeTo(out);
    } catch (IOException e) {
      throw ToolException.cannot("write", typed, e);
    }
  }

  static void print(Content content, Console.Stream terminal) {
    try {
      content.writeTo(terminal.writer());
      if (terminal.writer().checkError()) { // It flushes, too.
        throw new IOException("the stream is closed or its disk is full");
      }
    } catch (IOException e) {
      throw ToolException.cannot("write", TERMINAL, e);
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
    try {
      Path existing = Files.exists(file) ? file : file.getParent();
      file.getFileSystem().provider().checkAccess(existing, AccessMode.WRITE);
    } catch (IOException e) {
      throw ToolException.cannot("write", typed, e);
    }
    if (Files.exists(file) && file.toString().matches(".*(\\.go|[/\\\\]go\\.(mod|sum|work))")) {
      throw new ToolException(typed + ": will not write over Go source");
    }
  }
}
