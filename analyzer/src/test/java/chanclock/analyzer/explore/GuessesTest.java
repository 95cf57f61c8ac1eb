package chanclock.analyzer.explore;

import static org.assertj.core.api.Assertions.assertThat;

import chanclock.analyzer.model.Trace;
import chanclock.analyzer.steering.Decision;
import chanclock.analyzer.steering.Plan;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

class GuessesTest {
  private final Trace trace = Runs.twoCriticalSections().build();
  private final List<Attempt> queue = new ArrayList<>();

  private static Guess guess(String name) {
    return new Guess(name, 1, false, () -> Runs.named(name));
  }

  @Test
  void aGuessIsQueuedOnceAndRemovedWhenTaken() {
    Guesses guesses = Runs.guesses(trace);
    guesses.offer(guess("a"), Runs.first(trace), queue);
    guesses.offer(guess("a"), Runs.first(trace), queue);

    Attempt taken = guesses.take(queue);

    assertThat(taken.measures()).containsExactly("a");
    assertThat(queue).isEmpty();
  }

  @Test
  void aGuessKeepsThePlanThatReachedItsCodeUnlessThatIsLong() {
    Guesses guesses = Runs.guesses(trace);
    Attempt two = Runs.pausing("x").plus(Runs.pausing("y"));

    guesses.offer(guess("a"), Runs.steered(trace, two, true), queue);
    guesses.offer(guess("b"), Runs.steered(trace, two.plus(Runs.pausing("z")), true), queue);

    assertThat(Runs.measures(queue)).containsExactly("x + y + a", "b");
  }

  @Test
  void aGuessKeepsRandomPrioritiesButNeitherTheNaturalOrderNorAnExactOne() {
    Guesses guesses = Runs.guesses(trace);
    Plan random = Runs.PACE.randomPlan(7);
    Plan exact = random.with(random.policy().withOrder(List.of(new Decision(1, 0)), Set.of()));

    guesses.offer(guess("a"), Runs.steered(trace, Attempt.guess(random, "", "x"), true), queue);
    guesses.offer(guess("b"), Runs.steered(trace, Runs.named("y"), true), queue);
    guesses.offer(guess("c"), Runs.steered(trace, Attempt.guess(exact, "", "z"), true), queue);

    assertThat(Runs.measures(queue)).containsExactly("x + a", "b", "c");
    assertThat(queue).extracting(it -> it.plan().noise()).containsExactly(7L, 0L, 0L);
  }

  @Test
  void aShardSkipsOtherShardsGuessesButKeepsThoseFromItsOwnRuns() {
    Guesses guesses = new Guesses(trace.program(), 1, hash -> hash == List.of("ours").hashCode());

    guesses.offer(guess("ours"), Runs.first(trace), queue);
    guesses.offer(guess("theirs"), Runs.first(trace), queue);
    guesses.offer(guess("later"), Runs.steered(trace, Runs.pausing("ours"), true), queue);

    assertThat(Runs.measures(queue)).containsExactly("ours", "ours + later");
  }
}
