package chanclock.analyzer.steering;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import chanclock.analyzer.result.SchedulerClock;
import chanclock.analyzer.result.Step;
import chanclock.trace.proto.Kind;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PlanTest {
  private static final Point SELECT = new Point(Kind.SELECT, 3, 1);
  private static final Policy POLICY =
      Policy.DEFAULT
          .on(SchedulerClock.VIRTUAL)
          .withDelay(20)
          .withHolds(List.of(new Hold("t54/g2.0", SELECT, 7, true)));
  private static final Plan PLAN =
      Plan.free(250, 400)
          .withNoise(Long.MAX_VALUE)
          .with(POLICY)
          .with(Rule.prefer(SELECT, 1))
          .with(List.of(new Move("m", SELECT, 0, false), new Move("u4.0", SELECT, Step.ANY, true)));

  @Test
  void itsLinesAreThoseOfTheManualAndAreReadBack() {
    assertThat(PLAN.lines())
        .containsExactly(
            "patience 250",
            "settle 400",
            "noise 9223372036854775807",
            "clock virtual",
            "delay 20",
            "hold t54/g2.0 9 3 1 7 true",
            "rule 9 3 1 1 -1 false",
            "chain",
            "step m 9 3 1 0 false",
            "step u4.0 9 3 1 -2 true");
    assertThat(Plan.parse(PLAN.lines())).isEqualTo(PLAN);
  }

  @Test
  void aPlanWithoutAClockIsForTheRealOne() {
    assertThat(Plan.WATCH.lines()).containsExactly("patience 0", "settle -1", "noise 0");
    assertThat(Plan.parse(Plan.WATCH.lines()).policy().clock()).isEqualTo(SchedulerClock.REAL);
    assertThat(Plan.parse(List.of("clock real"))).isEqualTo(Plan.WATCH);
  }

  @ParameterizedTest
  @CsvSource({
    "clock none, not a clock",
    "hold main 9 3 1 7 true, not the name of a goroutine",
    "hold m 9 3 -1 7 true, not an operation",
    "hold m 9 3 1 7, not part of a plan",
    "step m 9 3 1 0 false, not a step of a chain",
    "decide 5 -2, not part of a plan",
    "asleep 5, not part of a plan"
  })
  void aLineThatNoScheduleMayHaveIsRefused(String line, String cause) {
    assertThatThrownBy(() -> Plan.parse(List.of(line)))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining(cause);
  }

  @Test
  void aHoldMovesWithItsSitesAndIsDroppedWithEither() {
    assertThat(PLAN.mapSites(site -> site + 10).lines()).contains("hold t54/g12.0 9 13 1 7 true");
    assertThat(PLAN.mapSites(site -> site == 2 ? 0 : site).policy().holds()).isEmpty();
    assertThat(PLAN.mapSites(site -> site == 3 ? 0 : site).policy().holds()).isEmpty();
  }

  @Test
  void aSumHasTheHoldsOfBothTheLongerDelayAndTheFirstClock() {
    Hold hold = new Hold("m", SELECT, 0, false);
    Plan other = Plan.WATCH.with(Policy.DEFAULT.withDelay(30).withHolds(List.of(hold)));

    assertThat(PLAN.plus(other))
        .isEqualTo(PLAN.with(POLICY.withDelay(30).withHolds(List.of(POLICY.holds().get(0), hold))));
  }

  @Test
  void randomPrioritiesHoldNothingButDelaysAndHoldsDo() {
    Plan random = Plan.free(1, 1).withNoise(7);

    assertThat(random.holdsNothing()).isTrue();
    assertThat(random.with(POLICY.withDelay(0)).holdsNothing()).isFalse();
    assertThat(random.with(POLICY.withHolds(List.of())).holdsNothing()).isFalse();
  }
}
