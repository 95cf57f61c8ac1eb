package chanclock.cli.launch;

import chanclock.instrumenter.Disk;
import chanclock.trace.ToolException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** A private folder that lasts for one command. */
public final class Scratch implements AutoCloseable {
  private final Path root;

  public Scratch() {
    String base = System.getenv().getOrDefault("TMPDIR", "");
    Path parent = Path.of(base.isEmpty() ? System.getProperty("java.io.tmpdir") : base);
    try {
      root = Files.createTempDirectory(parent.toAbsolutePath(), "chanclock-");
    } catch (IOException e) {
      throw ToolException.cannot("write", parent, e);
    }
  }

  public Path folder(String name) {
    try {
      return Files.createDirectories(root.resolve(name));
    } catch (IOException e) {
      throw ToolException.cannot("write", root, e);
    }
  }

  public boolean holds(Path file) {
    return file.startsWith(root);
  }

  @Override
  public void close() {
    Disk.deleteTree(root);
  }
}
