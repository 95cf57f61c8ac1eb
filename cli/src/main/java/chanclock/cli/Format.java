package chanclock.cli;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;

/** The kinds of report. */
enum Format {
  TEXT(".txt"),
  JSON(".json"),
  SARIF(".sarif"),
  HTML(".html"),
  JUNIT(".xml"),
  PERFETTO(".perfetto.json");

  private final String suffix;

  Format(String suffix) {
    this.suffix = suffix;
  }

  static Optional<Format> suggestedBy(Path file) {
    return Arrays.stream(values())
        .filter(it -> file.toString().endsWith(it.suffix))
        .max(Comparator.comparingInt(it -> it.suffix.length()));
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
