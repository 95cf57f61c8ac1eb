package chanclock.cli;

import chanclock.trace.ToolException;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
    name = "init",
    description =
        "Write chanclock.conf for the repository's options, and chanclock.mk with make targets. It overwrites nothing.",
    footer = {
      "%nExample:",
      "  chanclock init",
      "  echo 'include chanclock.mk' >> Makefile",
      "  make chanclock-test"
    })
final class InitCommand implements Callable<Integer> {
  private static final String NAME = "chanclock.mk";

  private final Console console;

  @Parameters(paramLabel = "DIR", defaultValue = ".", description = "Default: this folder.")
  private Path folder;

  InitCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() {
    PrintWriter out = console.out().writer();
    // The settings are meant to be edited, so a file that differs is no fault.
    if (Files.notExists(folder.resolve(SettingsFile.NAME))) {
      write(SettingsFile.NAME, out);
    }
    write(NAME, out);
    out.println("Add `include " + NAME + "` to your Makefile, and run `make chanclock-test`.");
    return ExitCode.NOTHING_FOUND;
  }

  private void write(String name, PrintWriter out) {
    Path file = folder.resolve(name).normalize();
    try (InputStream template = InitCommand.class.getResourceAsStream(name)) {
      byte[] content = template.readAllBytes();
      if (Files.isRegularFile(file) && Arrays.equals(Files.readAllBytes(file), content)) {
        out.println(file + " is up to date.");
      } else {
        Files.write(file, content, StandardOpenOption.CREATE_NEW);
        out.println("Wrote " + file + ".");
      }
    } catch (FileAlreadyExistsException e) {
      throw new ToolException(
          file + ": already exists, and is left as it is; move it away to get a new one", e);
    } catch (IOException e) {
      throw ToolException.cannot("write", file, e);
    }
  }
}
