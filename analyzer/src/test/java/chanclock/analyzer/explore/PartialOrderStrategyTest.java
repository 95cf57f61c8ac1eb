package chanclock.analyzer.explore;

import static org.assertj.core.api.Assertions.assertThat;

import chanclock.analyzer.model.Trace;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PartialOrderStrategyTest {
  /** Goroutines 1 and 2, whose hashes are 101 and 102, are about to write one atomic variable. */
  private static final String ARRIVALS = "A 1 101 22 1 0 0 9 0\nA 2 102 22 2 0 0 9 0\n";

  private static final String FIRST = "B 1 22 1 0\nF 1 -2\n";
  private static final String SECOND = "B 2 22 2 0\nF 2 -2\n";

  private final Trace trace = Runs.twoCriticalSections().build();
  private final Strategy strategy = new PartialOrderStrategy(Runs.PACE, true);

  private void show(Attempt attempt, String steps) {
    strategy.visitRun(Runs.scheduled(trace, ARRIVALS + steps + "E 1 0\n", attempt));
  }

  @Test
  void reversesARaceAndThenHasCoveredBothOrders() {
    show(Runs.named("natural"), FIRST + SECOND);
    Attempt reversal = strategy.next();

    assertThat(reversal.plan().lines()).endsWith("decide 102 -2", "asleep 101");
    assertThat(strategy.hasNext()).isFalse();
    assertThat(strategy.mayCoverAllOrders()).isTrue();

    show(Runs.named("another strategy's"), SECOND + FIRST);
    assertThat(strategy.coveredOrders()).isEmpty();

    show(reversal, SECOND + FIRST);
    assertThat(strategy.coveredOrders()).hasValue(2);
    assertThat(strategy.hasNext()).isFalse();
  }

  @Test
  void beginsOnlyWithAScheduledRunThatHeldNothing() {
    strategy.visitRun(Runs.first(trace));
    show(Runs.pausing("held"), FIRST + SECOND);
    assertThat(strategy.hasNext()).isFalse();

    show(Attempt.guess(Runs.PACE.randomPlan(3), "", "random"), SECOND + FIRST);
    assertThat(strategy.next().plan().lines()).endsWith("decide 101 -2", "asleep 102");
  }

  @Test
  void givesUpOnATestThatDoesNotFollowItsDecisions() {
    show(Runs.named("natural"), FIRST + SECOND);
    show(strategy.next(), FIRST + SECOND);

    assertThat(strategy.hasNext()).isFalse();
    assertThat(strategy.mayCoverAllOrders()).isFalse();
    assertThat(strategy.coveredOrders()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"998, true", "999, false"})
  void searchesUpToAThousandSteps(int more, boolean searches) {
    show(Runs.named("natural"), FIRST + SECOND + ("A 2 102 22 2 0\n" + SECOND).repeat(more));

    assertThat(strategy.hasNext()).isEqualTo(searches);
  }

  @ParameterizedTest
  @ValueSource(strings = {"Y\n", "N u5.0 2\n", "A 1 101 31 3 0\n"})
  void aTimerAnUntracedGoroutineOrALibraryCallLeavesTheSearchWithoutItsClaim(String line) {
    show(Runs.named("natural"), FIRST + SECOND + line);
    assertThat(strategy.mayCoverAllOrders()).isFalse();

    show(strategy.next(), SECOND + FIRST);
    assertThat(strategy.hasNext()).isFalse();
    assertThat(strategy.coveredOrders()).isEmpty();
  }

  @Test
  void anotherShardLeavesTheSearchAlone() {
    Strategy other = new PartialOrderStrategy(Runs.PACE, false);

    other.visitRun(Runs.scheduled(trace, ARRIVALS + FIRST + SECOND, Runs.named("natural")));

    assertThat(other.hasNext()).isFalse();
  }
}
