package chanclock.instrumenter;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Path;

/**
 * With -cover, go silently builds the files on disk, so none of our code would be there to warn. A
 * file that only the overlay has makes that build fail instead, and its name is the message.
 */
final class CoverGuard {
  private static final String NAME = "chanclock-cannot-trace-a-build-with-cover.go";

  private CoverGuard() {}

  static void add(Unit unit, Overlay overlay) {
    if (unit.own() && unit.firstFile().isPresent()) {
      String text = "package " + unit.source().name() + "\n";
      overlay.replace(Path.of(unit.source().directory(), NAME), text.getBytes(UTF_8));
    }
  }
}
