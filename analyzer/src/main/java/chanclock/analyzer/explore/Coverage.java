package chanclock.analyzer.explore;

import static chanclock.analyzer.model.Trace.NONE;

import chanclock.analyzer.model.Trace;
import com.carrotsearch.hppc.LongHashSet;

/** What the runs so far have done at each site: how its operations ended, and who answered them. */
final class Coverage {
  private final LongHashSet seen = new LongHashSet();

  /** Returns whether the trace has anything new. */
  boolean add(Trace trace) {
    int before = seen.size();
    for (int op = 0; op < trace.size(); op++) {
      int peer = trace.peer(op);
      long ending = trace.isPending(op) ? -1 : trace.outcome(op).getNumber();
      long places = (long) trace.chosenSite(op) << 28 ^ (peer == NONE ? 0 : trace.chosenSite(peer));
      seen.add(places << 8 ^ ending);
    }
    return seen.size() > before;
  }
}
