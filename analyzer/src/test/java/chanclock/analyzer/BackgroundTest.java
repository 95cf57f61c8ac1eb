package chanclock.analyzer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import chanclock.trace.ToolException;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class BackgroundTest {
  @Test
  void aStageRunsOnceAndNotBeforeItIsStarted() {
    AtomicInteger runs = new AtomicInteger();
    Background<Integer> idle = new Background<>(() -> runs.addAndGet(100));
    Background<Integer> stage = new Background<>(runs::incrementAndGet);

    stage.start();
    stage.start();

    assertThat(List.of(stage.await(), idle.await())).containsExactly(1, 101);
  }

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
