package chanclock.instrumenter.facts;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;

/** A line of the tracer's {@code proxies.txt}. docs/rewrites.md explains the forms. */
public record ProxyRule(String form, String target, String proxy, List<String> members) {
  static final List<ProxyRule> ALL = load();

  private static List<ProxyRule> parse(String table) {
    return table
        .lines()
        .map(line -> line.replaceFirst("#.*", "").strip())
        .filter(line -> !line.isEmpty())
        .map(line -> List.of(line.split("\\s+")))
        .map(
            words ->
                new ProxyRule(
                    words.get(0), words.get(1), words.get(2), words.subList(3, words.size())))
        .toList();
  }

  private static List<ProxyRule> load() {
    try (InputStream table = ProxyRule.class.getResourceAsStream("/go/tracer/proxies.txt")) {
      return parse(new String(table.readAllBytes(), UTF_8));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
