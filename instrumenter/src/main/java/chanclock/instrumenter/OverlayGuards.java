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

  /** Go names the first file that it cannot open, and a capital sorts first. */
  private static final String OTHER_FOLDER = "In-this-folder-use-overlay-absolute.json.go";

  private OverlayGuards() {}

  /** Under -cover, go looks on disk for a file that only the overlay has. */
  static void againstCover(Unit unit, Overlay overlay) {
    if (unit.own() && unit.firstFile().isPresent()) {
      String text = "package " + unit.source().name() + "\n";
      overlay.replace(Path.of(unit.source().directory(), COVER), text.getBytes(UTF_8));
    }
  }

  /** The package has this file wherever go runs, but only one folder leads to its content. */
  static void againstOtherFolder(Unit unit, Overlay overlay) {
    if (unit.own()) {
      overlay.replaceByAbsolutePath(
          Path.of(unit.source().directory(), OTHER_FOLDER),
          "//go:build ignore\n\npackage ignored\n".getBytes(UTF_8));
    }
  }
}
