package chanclock.analyzer.predict;

import static chanclock.analyzer.model.Trace.NONE;

import chanclock.analyzer.model.Trace;
import com.carrotsearch.hppc.BitMixer;
import com.carrotsearch.hppc.LongArrayList;
import com.carrotsearch.hppc.LongObjectHashMap;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;

/** Groups scenarios by plot and source positions, and keeps a few of each group. */
final class Shortlist {
  /** How many to keep of the first, and of the last. */
  private static final int EACH = 4;

  /** At most how many to keep of those between, evenly spread. */
  private static final int SPREAD = 64;

  /** Kept small, since a trace offers millions: two operations in one long. */
  private static final class Group {
    final Plot plot;
    final int caseIndex;
    final LongArrayList first = new LongArrayList();
    final LongArrayList spread = new LongArrayList();
    final long[] last = new long[EACH];
    long count;

    /** A power of two. */
    long stride = 1;

    Group(Plot plot, int caseIndex) {
      this.plot = plot;
      this.caseIndex = caseIndex;
    }

    void add(long pair) {
      last[(int) (count++ % EACH)] = pair;
      if (count <= EACH) {
        first.add(pair);
      } else if ((count & (stride - 1)) == 0) {
        spread.add(pair);
      }
      if (spread.size() > SPREAD) {
        for (int i = SPREAD; i >= 0; i -= 2) {
          spread.removeAt(i);
        }
        stride *= 2;
      }
    }

    List<Scenario> scenarios() {
      LongStream latest =
          LongStream.range(0, Math.min(count, EACH)).map(i -> last[(int) ((count - 1 - i) % EACH)]);
      return LongStream.concat(
              LongStream.concat(LongStream.of(first.toArray()), latest),
              LongStream.of(spread.toArray()))
          .distinct()
          .mapToObj(
              pair ->
                  new Scenario(plot, List.of((int) (pair >> Integer.SIZE), (int) pair), caseIndex))
          .toList();
    }
  }

  private final Trace trace;
  private final Map<Plot, LongObjectHashMap<Group>> byPlot = new EnumMap<>(Plot.class);
  private final List<Group> groups = new ArrayList<>();
  private Group latest;
  private long latestKey;

  Shortlist(Trace trace) {
    this.trace = trace;
  }

  void offer(Plot plot, int first, int second) {
    offer(plot, first, second, NONE, false);
  }

  /** Promising ones form groups of their own, so that the many others do not crowd them out. */
  void offer(Plot plot, int first, int second, int caseIndex, boolean promising) {
    long sites = ((long) trace.chosenSite(first) << Integer.SIZE) | trace.chosenSite(second);
    long variant = caseIndex * 2L + (promising ? 1 : 0);
    long key = BitMixer.mix64(sites) + variant;
    if (latest == null || latest.plot != plot || key != latestKey) {
      latest = groupFor(plot, key, caseIndex);
      latestKey = key;
    }
    if (latest.caseIndex == caseIndex) {
      latest.add(((long) first << Integer.SIZE) | second);
    }
  }

  private Group groupFor(Plot plot, long key, int caseIndex) {
    LongObjectHashMap<Group> bySites =
        byPlot.computeIfAbsent(plot, unused -> new LongObjectHashMap<>());
    Group group = bySites.get(key);
    if (group == null) {
      group = new Group(plot, caseIndex);
      bySites.put(key, group);
      groups.add(group);
    }
    return group;
  }

  List<List<Scenario>> groups() {
    return groups.stream().map(Group::scenarios).toList();
  }
}
