package chanclock.analyzer.pairs;

import chanclock.analyzer.replay.Clock;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Counts the concurrent pairs on one object. Nothing that the replay shows later can precede an
 * event, so the events concurrent with it are those shown so far, less those that precede it.
 */
final class Tally {
  final int object;
  final List<Use> uses = new ArrayList<>(2);
  private final TrackTree tracks;
  private int[] preceding = new int[0];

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
    Use use = new Use(uses.size(), site, role, op, caseIndex);
    uses.add(use);
    preceding = new int[uses.size()];
    return use;
  }

  /** Counts one event, and returns the steps that it took. */
  long count(Use use, int goroutine, int op, Clock pre) {
    Arrays.fill(preceding, 0);
    long steps = tracks.countPreceding(object, goroutine, pre, preceding);
    for (Use earlier : uses) {
      int before = preceding[earlier.index];
      if (earlier.events > before) {
        use.addConcurrent(earlier, earlier.events - before);
      }
      use.followsPartner |= before > 0 && use.role.canMeet(earlier.role);
    }
    use.events++;
    tracks.add(goroutine, use.index, op);
    return steps + uses.size();
  }
}
