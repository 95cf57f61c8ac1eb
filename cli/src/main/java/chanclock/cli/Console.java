package chanclock.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Supplier;

/**
 * The streams and the folder that a command works with.
 *
 * @param here the working folder, by the path that the user's shell knows
 */
record Console(Stream out, Stream err, Path here) {

  /**
   * Standard output or error.
   *
   * @param terminal the stream is a terminal that understands escape sequences
   */
  record Stream(PrintWriter writer, boolean terminal) {
    boolean wantsColour() {
      return terminal && System.getenv().getOrDefault("NO_COLOR", "").isEmpty();
    }
  }

  static Console system() {
    boolean dumb = "dumb".equals(System.getenv("TERM"));
    String terminals = dumb ? "" : System.getProperty("chanclock.terminals", "");
    return new Console(
        stream(new FileOutputStream(FileDescriptor.out), terminals.contains("out")),
        stream(System.err, terminals.contains("err")),
        workingFolder());
  }

  /** A path that the user typed, made absolute. */
  Path resolve(Path path) {
    // The system takes ".." from the real folder, and not from the symlink that led there.
    boolean climbs = path.normalize().startsWith("..");
    return (climbs ? path.toAbsolutePath() : here.resolve(path)).normalize();
  }

  Progress progress(String activity) {
    return new Progress(err, Progress.INITIAL_DELAY, activity);
  }

  /** Does work that prints nothing. If it takes long, a terminal shows the activity's name. */
  <T> T during(String activity, Supplier<T> work) {
    Progress progress = progress(activity);
    try (progress) {
      return work.get();
    }
  }

  void say(String message) {
    err.writer().println("chanclock: " + message);
  }

  private static Stream stream(OutputStream bytes, boolean terminal) {
    return new Stream(new PrintWriter(bytes, true, UTF_8), terminal);
  }

  private static Path workingFolder() {
    Path real = Path.of("").toAbsolutePath();
    File shells = new File(System.getenv().getOrDefault("PWD", ""));
    try {
      return shells.isAbsolute() && Files.isSameFile(shells.toPath(), real)
          ? shells.toPath().normalize()
          : real;
    } catch (IOException stalePwd) {
      return real;
    }
  }
}
