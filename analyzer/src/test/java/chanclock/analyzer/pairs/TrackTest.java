package chanclock.analyzer.pairs;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class TrackTest {
  @Test
  void countsAsAListWouldWhileStepsAreEvenAndAfter() {
    Random random = new Random(1);
    for (int round = 0; round < 500; round++) {
      Track track = new Track(0, 0);
      List<Integer> rows = new ArrayList<>();
      int stride = random.nextInt(6);
      for (int row = 1 + random.nextInt(9); rows.size() < 30; ) {
        track.add(row);
        rows.add(row);
        int time = random.nextInt(row + 3);
        assertThat(track.countBelow(time))
            .as("%s below %s", rows, time)
            .isEqualTo(rows.stream().filter(each -> each < time).count());
        row += random.nextInt(15) == 0 ? random.nextInt(6) : stride;
      }
    }
  }

  @Test
  void evenStepsAreCountedExactlyUpToTheLastRow() {
    Random random = new Random(1);
    for (int round = 0; round < 300; round++) {
      int stride = 1000 + random.nextInt(1 << (1 + round % 27));
      Track track = new Track(0, 0);
      for (int row = 1; row < 500_000_000; row += stride) {
        track.add(row);
      }
      int index = track.size() - 1 - random.nextInt(3);

      assertThat(track.countBelow(1 + index * stride)).isEqualTo(index);
      assertThat(track.countBelow(2 + index * stride)).isEqualTo(index + 1);
    }
  }
}
