package chanclock.analyzer.merge;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** Checks that the reports of a merge are all the shards of a run. */
public final class Shards {
  private static final int MOST_NAMED = 8;

  private Shards() {}

  /**
   * Describes the shards that are missing or repeated. Several whole sets are fine, as when each
   * system runs all shards.
   *
   * @param shardByFile each report's shard, such as "2/4"
   */
  public static List<String> problems(Map<String, String> shardByFile) {
    Map<Integer, Map<Integer, List<String>>> sets = new TreeMap<>();
    shardByFile.forEach(
        (file, shard) -> {
          int slash = shard.indexOf('/');
          sets.computeIfAbsent(Integer.valueOf(shard.substring(slash + 1)), it -> new TreeMap<>())
              .computeIfAbsent(Integer.valueOf(shard.substring(0, slash)), it -> new ArrayList<>())
              .add(file);
        });
    List<String> problems = new ArrayList<>();
    sets.forEach(
        (count, filesByNumber) -> {
          IntStream.rangeClosed(1, count)
              .filter(number -> !filesByNumber.containsKey(number))
              .limit(MOST_NAMED)
              .forEach(number -> problems.add("shard %d/%d is missing".formatted(number, count)));
          int least = filesByNumber.values().stream().mapToInt(List::size).min().orElseThrow();
          int expected = filesByNumber.size() == count ? least : 1;
          filesByNumber.forEach(
              (number, files) -> {
                if (files.size() > expected) {
                  problems.add(
                      "shard %d/%d is repeated, in %s"
                          .formatted(number, count, String.join(" and ", files)));
                }
              });
        });
    return problems;
  }
}
