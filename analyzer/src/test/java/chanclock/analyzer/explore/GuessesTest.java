package chanclock.analyzer.explore;

import static org.assertj.core.api.Assertions.assertThat;

import chanclock.analyzer.model.Trace;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class GuessesTest {
  private final Trace trace = Runs.twoCriticalSections().build();
  private final List<Attempt> queue = new ArrayList<>();

  private static Guess guess(String name) {
    return new Guess(name, 1, false, () -> Runs.named(name));
  }

  @Test
  void aGuessIsQueuedOnceAndRecordedWhenTaken() {
    Guesses guesses = Runs.guesses(trace);
    guesses.offer(guess("a"), Runs.first(trace), queue);
    guesses.offer(guess("a"), Runs.first(trace), queue);

    Attempt taken = guesses.take(queue);

    assertThat(queue).isEmpty();
  }

  @Test
  void aGuessKeepsThePlanThatReachedItsCodeUnlessThatIsLong() {
    Guesses guesses = Runs.guesses(trace);
    Attempt two = Runs.named("x").plus(Runs.named("y"));

    guesses.offer(guess("a"), Runs.steered(trace, two, true), queue);
    guesses.offer(guess("b"), Runs.steered(trace, two.plus(Runs.named("z")), true), queue);

    assertThat(Runs.measures(queue)).containsExactly("x + y + a", "b");
  }

  @Test
  void aShardSkipsOtherShardsGuessesButKeepsThoseFromItsOwnRuns() {
    Guesses guesses = new Guesses(trace.program(), 1, hash -> hash == List.of("ours").hashCode());

    guesses.offer(guess("ours"), Runs.first(trace), queue);
    guesses.offer(guess("theirs"), Runs.first(trace), queue);
    guesses.offer(guess("later"), Runs.steered(trace, Runs.named("ours"), true), queue);

    assertThat(Runs.measures(queue)).containsExactly("ours", "ours + later");
  }
}
