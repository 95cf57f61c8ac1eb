package chanclock.analyzer.blocking;

import chanclock.analyzer.model.Ops;
import chanclock.analyzer.model.Trace;
import com.carrotsearch.hppc.IntHashSet;
import com.carrotsearch.hppc.IntIntHashMap;

/**
 * The sites at which many goroutines each act on objects of their own. One more goroutine that
 * comes there will have its own too, so it cannot serve another's.
 */
final class PrivateSites {
  /** With fewer goroutines, that no two met on one object may be chance. */
  private static final int ENOUGH = 16;

  private final Trace trace;
  private final IntIntHashMap owners = new IntIntHashMap();
  private final IntHashSet common = new IntHashSet();
  private boolean surveyed;

  PrivateSites(Trace trace) {
    this.trace = trace;
  }

  boolean contains(int site) {
    if (!surveyed) {
      surveyed = true;
      survey();
    }
    return site != 0 && owners.get(site) >= ENOUGH && !common.contains(site);
  }

  private void survey() {
    IntIntHashMap userAtSite = new IntIntHashMap();
    IntIntHashMap objectAtSite = new IntIntHashMap();
    for (int object = 1; object < trace.objects().count(); object++) {
      Ops ops = trace.objects().all(object);
      for (int i = 0; i < ops.size(); i++) {
        int site = trace.site(ops.get(i));
        int user = trace.goroutine(ops.get(i)) + 1;
        int before = userAtSite.put(site, user);
        if (objectAtSite.put(site, object) != object) {
          owners.addTo(site, before == user ? 0 : 1);
        } else if (before != user) {
          common.add(site);
        }
      }
    }
  }
}
