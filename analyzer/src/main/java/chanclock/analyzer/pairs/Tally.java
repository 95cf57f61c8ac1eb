package chanclock.analyzer.pairs;

import static chanclock.analyzer.model.Trace.NONE;

import chanclock.analyzer.replay.Clock;
import chanclock.analyzer.replay.ClockNode;
import chanclock.analyzer.storage.ColumnSpace;
import java.util.Arrays;

/**
 * Counts the concurrent pairs on one object. Nothing that the replay shows later can precede an
 * event, so the events concurrent with it are those shown so far, less those that precede it.
 */
final class Tally {
  final int object;
  private final EpochTrie epochs;
  private final ColumnSpace space;
  EventGroup[] groups = {};

  /** By group: its events that precede the latest event, or are that event. */
  private int[] preceding = {};

  // The latest event, its goroutine and group, its clock's trie, and its list if it has one.
  private int lastRow;
  private EventGroup lastGroup;
  private int lastGoroutine = NONE;
  private ClockNode lastTrie;
  private EpochList lastList;

  Tally(int object, int rootShift, ColumnSpace space) {
    this.space = space;
    this.object = object;
    this.epochs = new EpochTrie(rootShift);
  }

  /** The group with this site and kind. A new group is reported at the given operation and case. */
  EventGroup group(int site, AccessKind access, int op, int caseIndex) {
    for (EventGroup group : groups) {
      if (group.site == site && group.access == access) {
        return group;
      }
    }
    EventGroup group = new EventGroup(groups.length, site, access, op, caseIndex);
    groups = Arrays.copyOf(groups, groups.length + 1);
    groups[group.index] = group;
    preceding = Arrays.copyOf(preceding, groups.length);
    return group;
  }

  /** Counts one event, and returns the steps that it took. */
  long count(EventGroup group, int op, Clock pre) {
    int goroutine = pre.goroutine();
    long steps = groups.length;
    // If the goroutine and its clock's trie are those of the last event, the counts still apply.
    if (goroutine != lastGoroutine || pre.trie() != lastTrie) {
      steps += epochs.countPreceding(object, pre, groups, preceding);
      lastGoroutine = goroutine;
      lastTrie = pre.trie();
    }
    for (EventGroup earlier : groups) {
      int before = preceding[earlier.index];
      if (earlier.events > before) {
        group.addConcurrent(earlier, earlier.events - before);
      }
      if (!group.followsPartner && before > 0) {
        group.followsPartner = group.access.canMeet(earlier.access);
      }
    }
    group.events++;
    preceding[group.index]++;
    if (lastList == null || lastList.goroutine != goroutine || lastList.group != group.index) {
      lastList = epochs.record(goroutine, group.index, op, space);
    } else {
      lastList.add(op);
    }
    lastRow = op;
    lastGroup = group;
    return steps;
  }

  /** Counts more events like the latest, each two rows after the last, and returns the steps. */
  long repeat(int times) {
    EventGroup group = lastGroup;
    for (EventGroup earlier : groups) {
      if (earlier.events > preceding[earlier.index]) {
        group.addConcurrent(earlier, (long) times * (earlier.events - preceding[earlier.index]));
      }
    }
    group.events += times;
    preceding[group.index] += times;
    lastList = epochs.record(lastGoroutine, group.index, lastRow + 2, space);
    lastList.addEveryOther(times - 1);
    return (long) times * groups.length;
  }
}
