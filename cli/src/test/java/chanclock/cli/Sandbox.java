package chanclock.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/** A user's folder and shell, in which tests type commands. */
record Sandbox(Path folder, Map<String, String> environment) {
  static final Path ROOT = Path.of(System.getProperty("chanclock.root"));
  private static final int PATIENCE_SECONDS = 300;

  /** With -trimpath, go compiles the tracer once for all folders and not once for each. */
  static Sandbox at(Path folder) {
    String path = ROOT.resolve("bin") + File.pathSeparator + System.getenv("PATH");
    return new Sandbox(folder, Map.of("PATH", path, "GOFLAGS", "-trimpath -buildvcs=false"));
  }

  static Sandbox module(Path folder) {
    return at(folder).write("go.mod", "module example\n\ngo 1.25\n");
  }

  Sandbox in(String subfolder) {
    return new Sandbox(folder.resolve(subfolder), environment);
  }

  Sandbox with(String variable, String value) {
    Map<String, String> changed = new HashMap<>(environment);
    changed.put(variable, value);
    return new Sandbox(folder, changed);
  }

  Sandbox write(String name, String text) {
    try {
      Files.createDirectories(folder.resolve(name).getParent());
      Files.writeString(folder.resolve(name), text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return this;
  }

  /** Writes the files of an archive under projects/, in which "-- NAME --" starts each file. */
  Sandbox unpack(String archive) {
    String[] parts = read(resource("projects/" + archive + ".txtar")).split("(?m)^-- | --\n", -1);
    for (int i = 1; i < parts.length; i += 2) {
      write(parts[i], parts[i + 1]);
    }
    return this;
  }

  /** Makes one of the cases this folder's main.go. */
  Sandbox withCase(String name) {
    return write("main.go", read(resource("cases/" + name + ".go")));
  }

  static Path resource(String name) {
    return ROOT.resolve("cli/src/test/resources").resolve(name);
  }

  String read(String name) {
    return read(folder.resolve(name));
  }

  static String read(Path file) {
    try {
      return new String(Files.readAllBytes(file), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Runs {@code chanclock COMMAND} with a JSON report, and the other words after it. */
  Ran chanclock(String command, String words) {
    Ran ran = sh("rm -f report.json; chanclock " + command + " --output report.json " + words);
    assertThat(folder.resolve("report.json")).as(ran.err()).exists();
    return ran.withReport(read("report.json"));
  }

  Ran sh(String script) {
    try {
      Path out = Files.createTempFile("out", ".txt");
      Path err = Files.createTempFile("err", ".txt");
      Process process =
          shell(script).redirectOutput(out.toFile()).redirectError(err.toFile()).start();
      process.getOutputStream().close();
      if (!process.waitFor(PATIENCE_SECONDS, TimeUnit.SECONDS)) {
        process.descendants().forEach(ProcessHandle::destroyForcibly);
        process.destroyForcibly();
        throw new AssertionError("no end to: " + script + "\n" + read(err));
      }
      Ran ran = new Ran(process.exitValue(), read(out), read(err), "");
      Files.delete(out);
      Files.delete(err);
      return ran;
    } catch (IOException | InterruptedException e) {
      throw new AssertionError(script, e);
    }
  }

  ProcessBuilder shell(String script) {
    ProcessBuilder shell = new ProcessBuilder("/bin/sh", "-c", script);
    shell.environment().putAll(environment);
    shell.environment().put("PWD", folder.toString());
    return shell.directory(folder.toFile());
  }
}
