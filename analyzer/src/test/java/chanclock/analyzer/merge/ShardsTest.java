package chanclock.analyzer.merge;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class ShardsTest {
  private static List<String> problems(String... shards) {
    Map<String, String> byFile = new LinkedHashMap<>();
    for (String shard : shards) {
      byFile.put("f" + byFile.size(), shard);
    }
    return Shards.problems(byFile);
  }

  @Test
  void wholeSetsAreFineHoweverMany() {
    assertThat(problems("1/1", "1/1", "2/2", "1/2", "1/2", "2/2")).isEmpty();
  }

  @Test
  void aCopyDoesNotStandInForAnotherShard() {
    assertThat(problems("1/2", "1/2"))
        .containsExactly("shard 2/2 is missing", "shard 1/2 is repeated, in f0 and f1");
  }

  @Test
  void shardsOfDifferentSplitsDoNotAddUp() {
    assertThat(problems("1/2", "2/3", "3/3"))
        .containsExactly("shard 2/2 is missing", "shard 1/3 is missing");
  }
}
