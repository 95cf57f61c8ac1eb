package chanclock.cli.launch;

import java.util.List;
import java.util.stream.IntStream;

/**
 * One machine's share of some work.
 *
 * @param number from 1 to {@code count}
 */
public record Shard(int number, int count) {
  public static final Shard WHOLE = new Shard(1, 1);

  /** Whether the piece of work with this index, or this hash, is ours. */
  public boolean owns(long index) {
    return Math.floorMod(index, count) == number - 1;
  }

  /** Picks this shard's items, round robin. Every machine must list them in the same order. */
  public <T> List<T> select(List<T> items) {
    return IntStream.range(0, items.size()).filter(this::owns).mapToObj(items::get).toList();
  }

  /** As the user types it: "2/4". */
  @Override
  public String toString() {
    return number + "/" + count;
  }
}
