package chanclock.analyzer.pairs;

import chanclock.analyzer.replay.Clock;
import chanclock.analyzer.replay.ClockNode;
import java.util.Arrays;

/**
 * One object's tracks, in a trie of the same shape as a clock's. The number of events that precede
 * a clock is a sum over the clock's nodes. A node's share never changes, so it is cached there, and
 * only the nodes that are new to this object cost anything.
 */
final class TrackTree {
  private static final int BUCKET_SIZE = 8;
  private static final Track[] EMPTY = {};

  private final int shift;
  private Track[] bucket = EMPTY;
  private TrackTree[] children;

  TrackTree(int shift) {
    this.shift = shift;
  }

  /** The track that records a goroutine's events of one use. */
  Track track(int goroutine, int use) {
    TrackTree leaf = leafOf(goroutine);
    for (Track track : leaf.bucket) {
      if (track.goroutine == goroutine && track.use == use) {
        return track;
      }
    }
    Track track = new Track(goroutine, use);
    leaf.insert(track);
    return track;
  }

  /**
   * Sets each use's count to its recorded events that precede a goroutine's clock.
   *
   * @return the steps that it took
   */
  long countPreceding(int object, Clock clock, Use[] uses, int[] counts) {
    return shift == 0 ? countInLeaf(clock, uses, counts) : countInTree(object, clock, counts);
  }

  /**
   * With few goroutines, it is quicker to start from all events, and take away the concurrent ones.
   */
  private long countInLeaf(Clock clock, Use[] uses, int[] counts) {
    for (int use = 0; use < uses.length; use++) {
      counts[use] = uses[use].events;
    }
    int own = clock.goroutine();
    int[] times = ClockNode.leafWith(clock.trie(), own);
    for (Track track : bucket) {
      if (track.goroutine != own) {
        counts[track.use] -= track.size() - track.countBelow(times[track.goroutine]);
      }
    }
    return clock.trie() == null ? bucket.length : 2L * bucket.length;
  }

  private long countInTree(int object, Clock clock, int[] counts) {
    int goroutine = clock.goroutine();
    Arrays.fill(counts, 0);
    long steps = sum(object, clock.trie(), counts);
    int outdated = ClockNode.get(clock.trie(), goroutine);
    Track[] neighbours = leafOf(goroutine).bucket;
    for (Track track : neighbours) {
      if (track.goroutine == goroutine) {
        counts[track.use] += track.size() - track.countBelow(outdated);
      }
    }
    return steps + neighbours.length;
  }

  private long sum(int object, ClockNode node, int[] counts) {
    if (node == null) {
      return 0;
    }
    long steps = bucket.length;
    for (Track track : bucket) {
      counts[track.use] += track.countBelow(ClockNode.get(node, track.goroutine));
    }
    for (int slot = 0; children != null && slot < ClockNode.WIDTH; slot++) {
      if (children[slot] != null && node.child(slot) != null) {
        steps += children[slot].cachedSum(object, node.child(slot), counts);
      }
    }
    return steps;
  }

  private long cachedSum(int object, ClockNode node, int[] counts) {
    if (children == null && bucket.length <= 2) {
      return sum(object, node, counts);
    }
    long steps = 0;
    int[] share = node.recall(object);
    if (share == null) {
      share = new int[counts.length];
      steps = sum(object, node, share);
      node.remember(object, share);
    }
    for (int use = 0; use < share.length; use++) {
      counts[use] += share[use];
    }
    return steps + 1 + share.length / 4;
  }

  private TrackTree leafOf(int goroutine) {
    TrackTree tree = this;
    while (tree.children != null) {
      int slot = ClockNode.slot(goroutine, tree.shift);
      if (tree.children[slot] == null) {
        tree.children[slot] = new TrackTree(tree.shift - ClockNode.BITS);
      }
      tree = tree.children[slot];
    }
    return tree;
  }

  private void insert(Track track) {
    bucket = Arrays.copyOf(bucket, bucket.length + 1);
    bucket[bucket.length - 1] = track;
    if (bucket.length > BUCKET_SIZE && shift > 0) {
      children = new TrackTree[ClockNode.WIDTH];
      for (Track moved : bucket) {
        leafOf(moved.goroutine).insert(moved);
      }
      bucket = EMPTY;
    }
  }
}
