package chanclock.analyzer.explore;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import chanclock.analyzer.model.Actor;
import chanclock.analyzer.model.Trace;
import chanclock.analyzer.model.TraceBuilder;
import chanclock.analyzer.result.Certainty;
import chanclock.analyzer.result.Finding;
import chanclock.analyzer.result.FindingKind;
import chanclock.analyzer.steering.Hold;
import chanclock.analyzer.steering.Plan;
import chanclock.analyzer.steering.Point;
import chanclock.trace.proto.Kind;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ShrinkerTest {
  private static final Finding FAILURE = Runs.finding(FindingKind.FAILURE, Certainty.HAPPENED, 1);
  private static final Finding TIMING = Runs.finding(FindingKind.TIMING, Certainty.HAPPENED, 1);
  private static final Plan ORIGINAL = Runs.PACE.randomPlan(7);

  private final List<Plan> tried = new ArrayList<>();

  /**
   * Main and a goroutine take turns to write one variable, from line 10 on, so that each write
   * races with the next.
   *
   * @param delay a line of the journal, at which both stand at their first gates
   */
  private static Rerun alternating(int writes, String delay, long millis) {
    TraceBuilder run = new TraceBuilder();
    List<Actor> actors = List.of(run.main(), run.main().at(5).go());
    IntStream.range(0, writes).forEach(i -> actors.get(i % 2).at(10 + i).release("x"));
    Trace trace = run.returned().build();
    int firstSite = trace.site(trace.ofKind(Kind.RELEASE)[0]);
    IntFunction<Point> point = i -> new Point(Kind.RELEASE, firstSite + i, 0);
    IntFunction<String> arrival =
        i -> i < writes ? "A %d %<d %s 0 9 0\n".formatted(i % 2 + 1, point.apply(i)) : "";
    StringBuilder journal = new StringBuilder(arrival.apply(0) + arrival.apply(1) + delay);
    for (int i = 0; i < writes; i++) {
      journal.append("B %1$d %2$s\nF %1$d -2\n".formatted(i % 2 + 1, point.apply(i)));
      journal.append(arrival.apply(i + 2));
    }
    Observation seen = Runs.observe(trace, journal.toString(), true);
    return new Rerun(seen, () -> seen, "", millis);
  }

  private Optional<Shrinker.Result> shrink(Rerun run, Function<Plan, Optional<Finding>> shows) {
    Shrinker shrinker =
        new Shrinker(run, ORIGINAL, Runs.PACE, unused -> shows.apply(tried.get(tried.size() - 1)));
    while (!shrinker.isFinished()) {
      tried.add(shrinker.next().orElseThrow());
      assertThat(shrinker.next()).isEmpty();
      shrinker.learn(Optional.of(run));
    }
    return shrinker.result();
  }

  private static Function<Plan, Optional<Finding>> failsIf(Predicate<Plan> condition) {
    return plan -> Optional.of(FAILURE).filter(unused -> condition.test(plan));
  }

  /** The writes, counted from 0, that a plan puts before the next one. */
  private static List<Integer> ordered(Plan plan) {
    int firstSite = 3; // After those of main's beginning and of its go statement.
    return plan.chains().stream().map(it -> it.get(0).point().site() - firstSite).toList();
  }

  @Test
  void anyTwoConstraintsThatMatterAreAllThatIsLeft() {
    Rerun run = alternating(12, "", 0);
    for (int first = 0; first < 11; first++) {
      for (int second = first + 1; second < 11; second++) {
        List<Integer> needed = List.of(first, second);

        Plan plan =
            shrink(run, failsIf(it -> ordered(it).containsAll(needed))).orElseThrow().plan();

        assertThat(ordered(plan)).isEqualTo(needed);
      }
    }
  }

  @Test
  void theWitnessSaysWhoStopsAndForWhom() {
    Shrinker.Result result =
        shrink(alternating(6, "", 0), failsIf(it -> ordered(it).contains(3))).orElseThrow();

    assertThat(result.witness().orElseThrow())
        .extracting(it -> it.location().goroutine().name(), it -> it.location().position().line())
        .containsExactly(tuple("main", 14), tuple("goroutine 2", 13));
    assertThat(result.witness().orElseThrow().get(0).action())
        .startsWith("stops before it")
        .endsWith("until goroutine 2 has had its turn");
  }

  @Test
  void aBugOfTheNaturalOrderNeedsOneTrialAndNoSwitch() {
    assertThat(shrink(alternating(6, "", 0), failsIf(plan -> true)))
        .contains(new Shrinker.Result(FAILURE, Runs.PACE.exactPlan(0), Optional.of(List.of())));
    assertThat(tried).hasSize(1);
  }

  @Test
  void thePlanThatFoundTheBugIsTheLastResortAndHasNoWitness() {
    assertThat(shrink(alternating(6, "", 0), failsIf(ORIGINAL::equals)))
        .contains(new Shrinker.Result(FAILURE, ORIGINAL, Optional.empty()));
    assertThat(tried).extracting(it -> it.chains().size()).containsExactly(0, 5, 0);
  }

  @Test
  void aBugThatNoTrialRepeatsHasNoResult() {
    assertThat(shrink(alternating(6, "", 0), failsIf(plan -> false))).isEmpty();
  }

  @Test
  void aDelayIsTriedOnlyAfterThePlansWithoutOneAndIsRoundedUp() {
    Predicate<Plan> holdsMain =
        plan -> plan.policy().holds().stream().anyMatch(it -> it.goroutine().equals("m"));

    Plan plan = shrink(alternating(6, "C 2100\n", 0), failsIf(holdsMain)).orElseThrow().plan();

    assertThat(tried).extracting(Plan::patienceMillis).startsWith(0, 0, 3);
    assertThat(plan.chains()).isEmpty();
    assertThat(plan.policy().holds())
        .extracting(Hold::goroutine, Hold::millis)
        .containsExactly(tuple("m", 3));
  }

  @Test
  void aFailureIsNotTradedForAShorterTimingHazard() {
    Function<Plan, Optional<Finding>> shows =
        plan ->
            Optional.of(ordered(plan).containsAll(List.of(1, 3)) ? FAILURE : TIMING)
                .filter(unused -> !plan.holdsNothing());

    Shrinker.Result result = shrink(alternating(6, "", 0), shows).orElseThrow();

    assertThat(result.finding()).isEqualTo(FAILURE);
    assertThat(ordered(result.plan())).containsExactly(1, 3);
  }

  @ParameterizedTest
  @CsvSource({"0, 150", "1000, 6"})
  void theSearchKeepsWhatItHasAfter150TrialsOrFiveSeconds(long millis, int trials) {
    Optional<Shrinker.Result> result =
        shrink(alternating(101, "", millis), failsIf(it -> it.chains().size() == 100));

    assertThat(tried).hasSize(trials);
    assertThat(result.orElseThrow().plan().chains()).hasSize(100);
  }
}
