package chanclock.instrumenter.toolchain;

import static java.nio.charset.StandardCharsets.UTF_8;

import chanclock.trace.ToolException;
import com.google.gson.Gson;
import com.google.gson.JsonParseException;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;

/** The go command on the user's path, as it behaves in one folder. */
public final class GoTool {
  /** A finished go command. */
  public record Result(int exitCode, String out, String err) {}

  private final Path directory;
  private final GoEnvironment environment;
  private final List<String> flags;

  private GoTool(Path directory, GoEnvironment environment) {
    this.directory = directory;
    this.environment = environment;
    this.flags = GoFlags.withoutOwnOverlay(GoFlags.split(environment.flags()));
  }

  /** Finds the go command, and checks its version and GOFLAGS. The folder must be absolute. */
  public static GoTool in(Path directory) {
    if (!Files.isDirectory(directory)) {
      throw new ToolException(directory + ": no such folder");
    }
    List<String> command = new ArrayList<>(List.of("go", "env", "-json"));
    command.addAll(GoFlags.split(GoEnvironment.NAMES));
    ProcessBuilder query = processIn(directory, command);
    // `go env` opens an overlay that GOFLAGS names, and ours may be gone.
    query
        .environment()
        .computeIfPresent(
            "GOFLAGS",
            (name, value) -> GoFlags.join(GoFlags.withoutOwnOverlay(GoFlags.split(value))));
    GoEnvironment environment;
    try {
      environment = new Gson().fromJson(output(query), GoEnvironment.class);
    } catch (JsonParseException notGo) {
      environment = null;
    }
    if (environment == null || environment.version() == null) {
      throw new ToolException("the `go` on the PATH gave no Go version for `go env -json`");
    }
    GoVersion.language(environment.version());
    GoTool go = new GoTool(directory, environment);
    GoFlags.refuseConflicts(go.flags, "in GOFLAGS");
    return go;
  }

  public Path directory() {
    return directory;
  }

  public GoEnvironment environment() {
    return environment;
  }

  /** The user's GOFLAGS. */
  public List<String> flags() {
    return flags;
  }

  /** GOFLAGS, and then the flags of a command line, which override them. */
  public List<String> withDefaults(List<String> typed) {
    return Stream.concat(flags.stream(), typed.stream()).toList();
  }

  /** Adds to the flags of a build what turns its coverage off, if it would have any. */
  public List<String> withoutCoverage(List<String> typed) {
    List<String> extended = new ArrayList<>(typed);
    if (GoFlags.measuresCoverage(withDefaults(typed))) {
      extended.add("-cover=false");
    }
    return extended;
  }

  /** Prepares {@code go ARGUMENTS}. */
  public ProcessBuilder command(List<String> arguments) {
    List<String> command = new ArrayList<>(List.of("go"));
    command.addAll(arguments);
    ProcessBuilder process = processIn(directory, command);
    process.environment().computeIfPresent("GOFLAGS", (name, value) -> GoFlags.join(flags));
    return process;
  }

  /** Prepares a process that sees the user's own environment, in the given folder. */
  public static ProcessBuilder processIn(Path directory, List<String> command) {
    ProcessBuilder process = new ProcessBuilder(command).directory(directory.toFile());
    // Go trusts PWD, so that paths through a symlink stay as the user knows them.
    process.environment().put("PWD", directory.toString());
    UsersEnvironment.restore(process.environment());
    return process;
  }

  /** Runs a go command that must succeed, and returns what it prints. */
  public static String output(ProcessBuilder command) {
    Result result = run(command);
    if (result.exitCode() != 0) {
      String cause = result.err().strip();
      throw new ToolException(
          command.directory()
              + ": "
              + (cause.isEmpty() ? "go failed with exit code " + result.exitCode() : cause));
    }
    return result.out();
  }

  public static Result run(ProcessBuilder command) {
    try {
      Process process = command.start();
      process.getOutputStream().close();
      CompletableFuture<String> err =
          CompletableFuture.supplyAsync(() -> read(process.getErrorStream()));
      String out = read(process.getInputStream());
      return new Result(process.waitFor(), out, err.join());
    } catch (IOException e) {
      throw new ToolException(
          "cannot run `go`: it is not on the PATH. Install " + GoVersion.OLDEST + " or later", e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new ToolException("interrupted", e);
    }
  }

  private static String read(InputStream stream) {
    try (stream) {
      // readAllBytes would ask for the length of the pipe, which fails under Wine.
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      stream.transferTo(bytes);
      return bytes.toString(UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
