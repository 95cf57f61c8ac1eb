package chanclock.analyzer.pairs;

import static org.assertj.core.api.Assertions.assertThat;

import chanclock.analyzer.storage.ColumnSpace;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class EpochListTest {
  @Test
  void countsAsAListWouldWhileStepsAreEvenAndAfter() {
    Random random = new Random(1);
    for (int round = 0; round < 500; round++) {
      EpochList list = new EpochList(0, 0, new ColumnSpace());
      List<Integer> rows = new ArrayList<>();
      int stride = random.nextInt(6);
      for (int row = 1 + random.nextInt(9); rows.size() < 30; ) {
        list.add(row);
        rows.add(row);
        int time = random.nextInt(row + 3);
        assertThat(list.countBelow(time))
            .as("%s below %s", rows, time)
            .isEqualTo(rows.stream().filter(each -> each < time).count());
        row += random.nextInt(15) == 0 ? random.nextInt(6) : stride;
      }
    }
  }

  @Test
  void aLongListWithUnevenStepsIsCountedExactly() {
    EpochList list = new EpochList(0, 0, new ColumnSpace());
    IntUnaryOperator rowAt = i -> 3 * i + (i > 5000 ? i % 2 : 0);
    IntStream.range(0, 50_000).map(rowAt).forEach(list::add);

    new Random(1)
        .ints(2000, 0, list.size())
        .forEach(i -> assertThat(list.countBelow(rowAt.applyAsInt(i))).isEqualTo(i));
  }

  @Test
  void evenStepsAreCountedExactlyUpToTheLastRow() {
    Random random = new Random(1);
    for (int round = 0; round < 300; round++) {
      int stride = 1000 + random.nextInt(1 << (1 + round % 27));
      EpochList list = new EpochList(0, 0, new ColumnSpace());
      for (int row = 1; row < 500_000_000; row += stride) {
        list.add(row);
      }
      int index = list.size() - 1 - random.nextInt(3);

      assertThat(list.countBelow(1 + index * stride)).isEqualTo(index);
      assertThat(list.countBelow(2 + index * stride)).isEqualTo(index + 1);
    }
  }
}
