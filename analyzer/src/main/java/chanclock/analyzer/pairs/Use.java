package chanclock.analyzer.pairs;

import chanclock.analyzer.model.Trace;
import chanclock.analyzer.result.Location;
import java.util.Arrays;

/** All the events at one site in one role on one object. Pairs are counted between uses. */
final class Use {
  record Key(int site, Role role) {}

  final int index;
  final int site;
  final Role role;
  final int firstOp;
  final int firstCase;

  /** How many of its events the replay has shown. */
  int events;

  /** Whether an event that could meet one of these came before it. */
  boolean followsPartner;

  /** By use: the concurrent pairs whose later event, in replay order, belongs to this use. */
  private long[] concurrent = new long[2];

  Use(int index, int site, Role role, int firstOp, int firstCase) {
    this.index = index;
    this.site = site;
    this.role = role;
    this.firstOp = firstOp;
    this.firstCase = firstCase;
  }

  void addConcurrent(Use earlier, long pairs) {
    if (earlier.index >= concurrent.length) {
      concurrent = Arrays.copyOf(concurrent, 2 * earlier.index);
    }
    concurrent[earlier.index] += pairs;
  }

  /** The unordered pairs of concurrent events, one from each use, that were not partners. */
  long pairsWith(Use other) {
    return pairsAfter(other) + (other == this ? 0 : other.pairsAfter(this));
  }

  /** Its site and role, which it shares with uses of other objects. */
  Key key() {
    return new Key(site, role);
  }

  Location location(Trace trace) {
    return trace.location(firstOp, firstCase, role.label());
  }

  private long pairsAfter(Use earlier) {
    return earlier.index < concurrent.length ? concurrent[earlier.index] : 0;
  }
}
