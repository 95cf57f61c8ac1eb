package chanclock.analyzer.model;

import static org.assertj.core.api.Assertions.assertThat;

import chanclock.analyzer.storage.ColumnSpace;
import com.carrotsearch.hppc.IntArrayList;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ValueColumnTest {
  @ParameterizedTest
  @ValueSource(
      longs = {
        0,
        1,
        -1,
        -(1 << 30),
        -(1 << 30) - 1,
        Integer.MIN_VALUE,
        Integer.MAX_VALUE,
        1L << 31,
        Long.MIN_VALUE,
        Long.MAX_VALUE
      })
  void aValueSurvivesTheRareFieldsOfItsRowInEitherOrder(long value) {
    ValueColumn column = new ValueColumn(new ColumnSpace(), 4);
    column.setValue(0, value);
    column.setValue(1, value);
    for (int row = 1; row <= 2; row++) {
      column.setOther(row, 10 + row);
      column.setText(row, "why");
      column.setAfter(row, IntArrayList.from(7, row));
    }
    column.setValue(2, value);

    assertThat(new long[] {column.value(0), column.value(1), column.value(2), column.value(3)})
        .containsExactly(value, value, value, 0);
    assertThat(new int[] {column.other(0), column.other(1), column.other(2)})
        .containsExactly(0, 11, 12);
    assertThat(new String[] {column.text(0), column.text(2)}).containsExactly("", "why");
    assertThat(new int[] {column.afterCount(1), column.after(1, 1), column.after(2, 1)})
        .containsExactly(2, 1, 2);
  }
}
