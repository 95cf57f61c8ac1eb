package chanclock.trace;

import java.nio.file.Path;

/** The folder for temporary files. Like go, and unlike Java, chanclock honours TMPDIR. */
public final class TemporaryFolder {
  private TemporaryFolder() {}

  public static Path path() {
    String base = System.getenv().getOrDefault("TMPDIR", "");
    return Path.of(base.isEmpty() ? System.getProperty("java.io.tmpdir") : base).toAbsolutePath();
  }
}
