package chanclock.analyzer.storage;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ColumnSpaceTest {
  private static final int LARGE = 100_000;

  @TempDir Path folder;

  @Test
  void columnsGoToNamelessFilesOnceTheBudgetIsSpent() {
    ColumnSpace space = new ColumnSpace(6L * LARGE, folder);

    List<IntColumn> columns =
        IntStream.of(LARGE, LARGE, LARGE, 10, 50 * LARGE).mapToObj(space::ints).toList();

    assertThat(columns).map(IntColumn::isMapped).containsExactly(false, true, true, false, true);
    assertThat(folder).isEmptyDirectory();
    for (IntColumn column : columns) {
      for (int end : List.of(0, column.size() - 1)) {
        assertThat(column.add(end, -7)).as("no two columns overlap").isZero();
        assertThat(column.get(end)).isEqualTo(-7);
      }
    }
  }

  @Test
  void theHeapIsUsedIfNoFileCanBeWritten() {
    IntColumn column = new ColumnSpace(0, folder.resolve("missing")).ints(LARGE);

    assertThat(column.isMapped()).isFalse();
    assertThat(column.size()).isEqualTo(LARGE);
  }

  @Test
  void aCopyKeepsItsElementsWhereverEitherIs() {
    IntColumn column = IntColumn.wrap(IntStream.range(0, LARGE).toArray());

    for (long heapBytes : List.of(0L, 0L, Long.MAX_VALUE, Long.MAX_VALUE)) {
      column = new ColumnSpace(heapBytes, folder).copyOf(column);
      assertThat(IntStream.of(1, LARGE - 1).map(column::get)).containsExactly(1, LARGE - 1);
    }
  }

  @Test
  void pagesReadAsAMapWithZerosForTheRest() {
    PagedInts pages = new ColumnSpace(0, folder).pages(LARGE);
    Map<Integer, Integer> expected = new HashMap<>();
    Random random = new Random(1);
    for (int i = 0; i < 20_000; i++) {
      int index = random.nextInt(1 + i * i / 100);
      assertThat(pages.get(index)).isEqualTo(expected.getOrDefault(index, 0));
      expected.put(index, random.nextInt());
      pages.set(index, expected.get(index));
    }
    pages.append(5);

    int last = expected.keySet().stream().max(Integer::compare).orElseThrow();
    assertThat(pages.size()).isEqualTo(last + 2);
    assertThat(pages.get(last + 1)).isEqualTo(5);
    assertThat(pages.get(Integer.MAX_VALUE)).isZero();
  }
}
