package chanclock.analyzer.explore;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ShareTest {
  private static Share after(int runs, long millis, boolean isSuspect, boolean reachesNewOrders) {
    Share share = new Share(isSuspect);
    for (int i = 0; i < runs; i++) {
      share.countStart();
      share.countEnd(millis, reachesNewOrders);
    }
    return share;
  }

  @ParameterizedTest
  @CsvSource({
    "0, 1, 100",
    "50, 1, 100",
    "80, 1, 130",
    "5000, 1, 1000",
    "5000, 1000, 11",
    "0, 60000, 3"
  })
  void aTestRunsOnWhileItReachesNewOrdersAndHasTime(int lastNewOrder, long millis, int expected) {
    Share share = new Share(false);
    int runs = 0;
    while (!share.isUsedUp()) {
      share.countStart();
      share.countEnd(millis, ++runs <= lastNewOrder);
    }

    assertThat(runs).isEqualTo(expected);
  }

  @Test
  void aSuspectHasItsTurnFourTimesAsOftenAndOneWithNewOrdersTwice() {
    assertThat(after(79, 1, false, false).rank()).isEqualTo(80);
    assertThat(after(79, 1, true, false).rank()).isEqualTo(20);
    assertThat(after(79, 1, false, true).rank()).isEqualTo(40);
  }

  @Test
  void aTenthOfASecondCountsAsARun() {
    assertThat(after(1, 3000, false, true).rank()).isEqualTo(after(29, 1, false, true).rank());
  }
}
