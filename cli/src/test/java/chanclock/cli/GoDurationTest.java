package chanclock.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class GoDurationTest {
  @ParameterizedTest
  @CsvSource({
    "500ms, PT0.5S",
    "1.5h, PT1H30M",
    "1h2m.5s, PT1H2M0.5S",
    "0, PT0S",
    "90S, PT1M30S",
    "3µs, PT0.000003S"
  })
  void readsWhatGoReads(String text, Duration length) {
    assertThat(new GoDuration().convert(text)).isEqualTo(length);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "5", "-1s", "1d", "s", "1 s"})
  void refusesTheRest(String text) {
    assertThatThrownBy(() -> new GoDuration().convert(text)).hasMessageContaining("such as 500ms");
  }
}
