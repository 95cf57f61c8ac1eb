package chanclock.instrumenter;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import chanclock.instrumenter.toolchain.GoPackage;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class VerifiedBuildTest {
  private static final GoPackage LIB = Packages.compiled(Path.of("m"), "lib", List.of("a.go"));

  @TempDir Path home;

  private VerifiedBuild build(GoPackage source, String... flags) {
    return new VerifiedBuild(home, List.of("./..."), List.of(flags), List.of(source));
  }

  private Overlay overlay(String folder, String text) {
    Overlay overlay = new Overlay(home.resolve(folder));
    overlay.replace(Path.of("m", "a.go"), text.getBytes(UTF_8));
    return overlay;
  }

  @Test
  void anAcceptedOverlayCoversItsCopyInAnotherFolder() {
    assertThat(build(LIB).covers(overlay("first", "package a"))).isFalse();

    build(LIB).remember(overlay("first", "package a"));

    assertThat(build(LIB).covers(overlay("second", "package a"))).isTrue();
  }

  @Test
  void anotherRewriteFlagOrSourceIsVerifiedAgain() {
    build(LIB).remember(overlay("first", "package a"));

    assertThat(build(LIB).covers(overlay("first", "package b"))).isFalse();
    assertThat(build(LIB, "-race").covers(overlay("first", "package a"))).isFalse();
    assertThat(build(Packages.failed(LIB, "")).covers(overlay("first", "package a"))).isFalse();
  }
}
