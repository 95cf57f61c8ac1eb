package chanclock.analyzer.pairs;

import static chanclock.analyzer.model.Trace.NONE;

import chanclock.analyzer.replay.Clock;
import chanclock.analyzer.replay.ClockNode;
import java.util.Arrays;

/**
 * Counts the concurrent pairs on one object. Nothing that the replay shows later can precede an
 * event, so the events concurrent with it are those shown so far, less those that precede it.
 */
final class Tally {
  final int object;
  private final TrackTree tracks;
  Use[] uses = {};

  /** By use: its events that precede the latest event, or are that event. */
  private int[] preceding = {};

  // The latest event's goroutine, what it knew of the others, and where it was recorded.
  private int lastGoroutine = NONE;
  private ClockNode lastTrie;
  private Track lastTrack;

  Tally(int object, int rootShift) {
    this.object = object;
    this.tracks = new TrackTree(rootShift);
  }

  /** The use with this site and role. If it is new, that case of that operation stands for it. */
  Use use(int site, Role role, int op, int caseIndex) {
    for (Use use : uses) {
      if (use.site == site && use.role == role) {
        return use;
      }
    }
    Use use = new Use(uses.length, site, role, op, caseIndex);
    uses = Arrays.copyOf(uses, uses.length + 1);
    uses[use.index] = use;
    preceding = Arrays.copyOf(preceding, uses.length);
    return use;
  }

  /** Counts one event, and returns the steps that it took. */
  long count(Use use, int op, Clock pre) {
    int goroutine = pre.goroutine();
    long steps = uses.length;
    // A goroutine that comes straight back, and has learnt nothing, has the same events before it.
    if (goroutine != lastGoroutine || pre.trie() != lastTrie) {
      steps += tracks.countPreceding(object, pre, uses, preceding);
      lastGoroutine = goroutine;
      lastTrie = pre.trie();
    }
    for (Use earlier : uses) {
      int before = preceding[earlier.index];
      if (earlier.events > before) {
        use.addConcurrent(earlier, earlier.events - before);
      }
      if (!use.followsPartner && before > 0) {
        use.followsPartner = use.role.canMeet(earlier.role);
      }
    }
    use.events++;
    preceding[use.index]++;
    if (lastTrack == null || lastTrack.goroutine != goroutine || lastTrack.use != use.index) {
      lastTrack = tracks.track(goroutine, use.index);
    }
    lastTrack.add(op);
    return steps;
  }

  /** Counts more events like the latest, each two rows after the last, and returns the steps. */
  long repeat(int times) {
    Use use = uses[lastTrack.use];
    for (Use earlier : uses) {
      if (earlier.events > preceding[earlier.index]) {
        use.addConcurrent(earlier, (long) times * (earlier.events - preceding[earlier.index]));
      }
    }
    use.events += times;
    preceding[use.index] += times;
    lastTrack.addEveryOther(times);
    return (long) times * uses.length;
  }
}
