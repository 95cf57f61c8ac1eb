package chanclock.instrumenter;

import chanclock.instrumenter.toolchain.GoPackage;
import java.nio.file.Path;
import java.util.List;

/**
 * Remembers the last overlay that go accepted for a set of packages and flags, so that a repeated
 * command need not ask go again.
 */
final class VerifiedBuild {
  private final Path record;
  private final String inputs;

  /**
   * @param original the build without the overlay; its build ids cover the sources and toolchain
   */
  VerifiedBuild(Path home, List<String> patterns, List<String> flags, List<GoPackage> original) {
    record = home.resolve("verified").resolve(Fingerprint.of(patterns, flags));
    inputs = Fingerprint.of(Bundle.version(), original.stream().map(GoPackage::buildId).toList());
  }

  boolean covers(Overlay overlay) {
    return Disk.holds(record, inputs + overlay.fingerprint());
  }

  void remember(Overlay overlay) {
    Disk.write(record, inputs + overlay.fingerprint());
  }
}
