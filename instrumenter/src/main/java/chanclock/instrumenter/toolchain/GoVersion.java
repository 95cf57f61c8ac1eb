package chanclock.instrumenter.toolchain;

import chanclock.trace.ToolException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The Go releases that chanclock works with. */
public final class GoVersion {
  /** The tracer needs weak pointers that work on any address. */
  private static final int OLDEST_MINOR = 25;

  public static final String OLDEST = "go1." + OLDEST_MINOR;

  private static final Pattern RELEASE = Pattern.compile("go1\\.(\\d{1,4})");

  private GoVersion() {}

  /** The language version of a toolchain: "1.26" for "go1.26.8". Refuses one that is too old. */
  public static String language(String toolchain) {
    Matcher release = RELEASE.matcher(toolchain);
    if (!release.find() || Integer.parseInt(release.group(1)) < OLDEST_MINOR) {
      throw new ToolException(
          "the go command is %s, and chanclock needs %s or later"
              .formatted(
                  toolchain.isEmpty() ? "too old to report its version" : toolchain, OLDEST));
    }
    return "1." + release.group(1);
  }

  /** Whether a toolchain's version is Go 1.{@code minor} or later. */
  public static boolean isAtLeast(String version, int minor) {
    return Integer.parseInt(language(version).substring("1.".length())) >= minor;
  }
}
