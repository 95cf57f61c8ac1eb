package chanclock.analyzer.pairs;

import chanclock.analyzer.replay.Clock;
import chanclock.analyzer.replay.ClockNode;
import chanclock.analyzer.storage.ColumnSpace;
import java.util.Arrays;

/**
 * One object's epoch lists, in a trie of the same shape as a clock's. The number of events that
 * precede a clock is a sum over the clock's nodes. A node's share never changes, so it is cached
 * there, and only the nodes that are new to this object cost anything.
 */
final class EpochTrie {
  private static final int BUCKET_SIZE = 8;
  private static final EpochList[] EMPTY = {};

  // The fields of an entry of singles.
  private static final int GOROUTINE = 0;
  private static final int GROUP = 1;
  private static final int ROW = 2;
  private static final int FIELDS = 3;
  private static final int[] NO_SINGLES = {};

  private final int shift;
  private EpochList[] bucket = EMPTY;

  /** The lists of one event, packed. A server may have millions of goroutines with just one. */
  private int[] singles = NO_SINGLES;

  private EpochTrie[] children;

  EpochTrie(int shift) {
    this.shift = shift;
  }

  /** Records an event, and returns the list that has it; or null if that has no other event. */
  EpochList record(int goroutine, int group, int row, ColumnSpace space) {
    EpochTrie leaf = leafOf(goroutine);
    EpochList list = leaf.listOf(goroutine, group, space);
    if (list == null) {
      leaf.insertSingle(goroutine, group, row);
    } else {
      list.add(row);
    }
    return list;
  }

  /**
   * Sets each group's count to its recorded events that precede a goroutine's clock.
   *
   * @return the steps that it took
   */
  long countPreceding(int object, Clock clock, EventGroup[] groups, int[] counts) {
    return shift == 0 ? countInLeaf(clock, groups, counts) : countInTree(object, clock, counts);
  }

  /**
   * With few goroutines, it is quicker to start from all events, and take away the concurrent ones.
   */
  private long countInLeaf(Clock clock, EventGroup[] groups, int[] counts) {
    for (int group = 0; group < groups.length; group++) {
      counts[group] = groups[group].events;
    }
    int own = clock.goroutine();
    int[] times = ClockNode.leafWith(clock.trie(), own);
    for (EpochList list : bucket) {
      if (list.goroutine != own) {
        counts[list.group] -= list.size() - list.countBelow(times[list.goroutine]);
      }
    }
    for (int at = 0; at < singles.length; at += FIELDS) {
      int goroutine = singles[at + GOROUTINE];
      if (goroutine != own && singles[at + ROW] >= times[goroutine]) {
        counts[singles[at + GROUP]]--;
      }
    }
    return clock.trie() == null ? size() : 2L * size();
  }

  private long countInTree(int object, Clock clock, int[] counts) {
    int goroutine = clock.goroutine();
    Arrays.fill(counts, 0);
    long steps = sum(object, clock.trie(), counts);
    int outdated = ClockNode.get(clock.trie(), goroutine);
    EpochTrie leaf = leafOf(goroutine);
    for (EpochList list : leaf.bucket) {
      if (list.goroutine == goroutine) {
        counts[list.group] += list.size() - list.countBelow(outdated);
      }
    }
    for (int at = 0; at < leaf.singles.length; at += FIELDS) {
      if (leaf.singles[at + GOROUTINE] == goroutine && leaf.singles[at + ROW] >= outdated) {
        counts[leaf.singles[at + GROUP]]++;
      }
    }
    return steps + leaf.size();
  }

  private long sum(int object, ClockNode node, int[] counts) {
    if (node == null) {
      return 0;
    }
    long steps = size();
    for (int at = 0; at < singles.length; at += FIELDS) {
      if (singles[at + ROW] < ClockNode.get(node, singles[at + GOROUTINE])) {
        counts[singles[at + GROUP]]++;
      }
    }
    for (EpochList list : bucket) {
      counts[list.group] += list.countBelow(ClockNode.get(node, list.goroutine));
    }
    for (int slot = 0; children != null && slot < ClockNode.WIDTH; slot++) {
      if (children[slot] != null && node.child(slot) != null) {
        steps += children[slot].cachedSum(object, node.child(slot), counts);
      }
    }
    return steps;
  }

  private long cachedSum(int object, ClockNode node, int[] counts) {
    if (children == null && size() <= 2) {
      return sum(object, node, counts);
    }
    long steps = 0;
    int[] share = node.recall(object);
    if (share == null) {
      share = new int[counts.length];
      steps = sum(object, node, share);
      node.remember(object, share);
    }
    for (int group = 0; group < share.length; group++) {
      counts[group] += share[group];
    }
    return steps + 1 + share.length / 4;
  }

  private EpochTrie leafOf(int goroutine) {
    EpochTrie tree = this;
    while (tree.children != null) {
      int slot = ClockNode.slot(goroutine, tree.shift);
      if (tree.children[slot] == null) {
        tree.children[slot] = new EpochTrie(tree.shift - ClockNode.BITS);
      }
      tree = tree.children[slot];
    }
    return tree;
  }

  /** The number of lists in this node itself. */
  private int size() {
    return bucket.length + singles.length / FIELDS;
  }

  /** A leaf's list for a goroutine and group, or null. A single is unpacked. */
  private EpochList listOf(int goroutine, int group, ColumnSpace space) {
    for (EpochList list : bucket) {
      if (list.goroutine == goroutine && list.group == group) {
        return list;
      }
    }
    for (int at = 0; at < singles.length; at += FIELDS) {
      if (singles[at + GOROUTINE] == goroutine && singles[at + GROUP] == group) {
        EpochList list = new EpochList(goroutine, group, space);
        list.add(singles[at + ROW]);
        System.arraycopy(singles, singles.length - FIELDS, singles, at, FIELDS);
        singles = Arrays.copyOf(singles, singles.length - FIELDS);
        insert(list);
        return list;
      }
    }
    return null;
  }

  private void insert(EpochList list) {
    bucket = Arrays.copyOf(bucket, bucket.length + 1);
    bucket[bucket.length - 1] = list;
    splitIfFull();
  }

  private void insertSingle(int goroutine, int group, int row) {
    int at = singles.length;
    singles = Arrays.copyOf(singles, at + FIELDS);
    singles[at + GOROUTINE] = goroutine;
    singles[at + GROUP] = group;
    singles[at + ROW] = row;
    splitIfFull();
  }

  private void splitIfFull() {
    if (size() > BUCKET_SIZE && shift > 0) {
      children = new EpochTrie[ClockNode.WIDTH];
      for (EpochList moved : bucket) {
        leafOf(moved.goroutine).insert(moved);
      }
      for (int at = 0; at < singles.length; at += FIELDS) {
        int goroutine = singles[at + GOROUTINE];
        leafOf(goroutine).insertSingle(goroutine, singles[at + GROUP], singles[at + ROW]);
      }
      bucket = EMPTY;
      singles = NO_SINGLES;
    }
  }
}
