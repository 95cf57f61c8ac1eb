package chanclock.analyzer.report.html;

import static java.nio.charset.StandardCharsets.UTF_8;

import chanclock.analyzer.report.html.Card.Quote;
import chanclock.analyzer.result.Location;
import chanclock.analyzer.result.Position;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * A report has only an operation's own line. Its neighbours come from the Go file, if that is on
 * this machine and still has the line in the same place.
 */
final class Sources {
  private static final int NEIGHBOURS = 2;
  private static final int MAX_LINE = 200;
  private static final long MAX_BYTES = 4 << 20;

  private final String root;
  private final Map<String, List<String>> files = new HashMap<>();

  Sources(String root) {
    this.root = root;
  }

  Quote quote(Location location) {
    Position at = location.position();
    List<String> lines = files.computeIfAbsent(at.file(), this::read);
    int own = at.line() - 1;
    if (own < 0 || own >= lines.size() || !lines.get(own).strip().equals(at.source().strip())) {
      return new Quote(location, List.of(), List.of());
    }
    return new Quote(
        location,
        shortened(lines.subList(Math.max(0, own - NEIGHBOURS), own)),
        shortened(lines.subList(own + 1, Math.min(lines.size(), own + 1 + NEIGHBOURS))));
  }

  private List<String> read(String name) {
    try {
      Path file = Path.of(root).resolve(name);
      if (!name.endsWith(".go") || !Files.isRegularFile(file) || Files.size(file) > MAX_BYTES) {
        return List.of();
      }
      return Arrays.asList(new String(Files.readAllBytes(file), UTF_8).split("\r?\n"));
    } catch (IOException | InvalidPathException notAtHand) {
      return List.of();
    }
  }

  private static List<String> shortened(List<String> lines) {
    return lines.stream()
        .map(line -> line.length() <= MAX_LINE ? line : line.substring(0, MAX_LINE) + "…")
        .toList();
  }
}
