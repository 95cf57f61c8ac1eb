package chanclock.instrumenter;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PackagePatternTest {
  @ParameterizedTest
  @CsvSource({
    "a.io/x/..., a.io/x, true",
    "a.io/x/..., a.io/x/y/z, true",
    "a.io/x/..., a.io/xy, false",
    "a.io/x..., a.io/xy, true",
    "a.io/x, a.io/x/y, false",
    "a.io/x, abio/x, false",
    ".../internal/..., a.io/internal, true",
    "all, a.io/x, true"
  })
  void matchesAsTheGoCommandDoes(String pattern, String importPath, boolean matches) {
    assertThat(new PackagePattern(pattern).matches(importPath)).isEqualTo(matches);
  }
}
