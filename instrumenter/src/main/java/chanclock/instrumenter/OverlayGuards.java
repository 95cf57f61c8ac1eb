package chanclock.instrumenter;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Path;

/**
 * Makes the user's own go command fail clearly where it would silently build the original files. No
 * rewritten code is there to warn, so each guard is a file that go then cannot open, and the error
 * shows its name.
 */
final class OverlayGuards {
  private static final String COVER = "chanclock-cannot-trace-a-build-with-cover.go";
  private static final String OTHER_FOLDER = "in-this-folder-use-overlay-absolute.json.go";

  private OverlayGuards() {}

  /** Under -cover, go looks on disk for a file that only the overlay has. */
  static void againstCover(Unit unit, Overlay overlay) {
    if (unit.own() && unit.firstFile().isPresent()) {
      String text = "package " + unit.source().name() + "\n";
      overlay.replace(Path.of(unit.source().directory(), COVER), text.getBytes(UTF_8));
    }
  }

  /**
   * In any other folder, the relative overlay adds this file there, and its content is not found.
   */
  static void againstOtherFolder(Path folder, Overlay overlay) {
    overlay.replace(
        folder.resolve(OTHER_FOLDER), "//go:build ignore\n\npackage ignored\n".getBytes(UTF_8));
  }
}
