package chanclock.analyzer;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import chanclock.trace.ToolException;
import org.junit.jupiter.api.Test;

class BackgroundTest {
  @Test
  void aFailureReachesTheCallerUnwrapped() {
    Error full = new OutOfMemoryError();
    RuntimeException refusal = new ToolException("out.pb: no");

    assertThatThrownBy(
            new Background<>(
                    () -> {
                      throw full;
                    })
                ::await)
        .isSameAs(full);
    assertThatThrownBy(
            new Background<>(
                    () -> {
                      throw refusal;
                    })
                ::await)
        .isSameAs(refusal);
  }
}
