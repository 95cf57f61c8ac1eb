package chanclock.analyzer.explore;

import static chanclock.analyzer.model.Trace.NONE;

import chanclock.analyzer.model.Trace;
import chanclock.analyzer.steering.Access;
import chanclock.analyzer.steering.Gate;
import chanclock.analyzer.steering.Steps;
import chanclock.analyzer.util.IntPair;
import chanclock.trace.proto.Event.Outcome;
import com.carrotsearch.hppc.LongHashSet;
import java.util.HashMap;
import java.util.Map;

/** The combinations of site, outcome and partner's site that the runs so far have had. */
final class Coverage {
  /** The code of an operation that never finished. The outcomes have the codes below it. */
  private static final int PENDING = Outcome.values().length;

  private final LongHashSet seen = new LongHashSet();
  private final LongHashSet orders = new LongHashSet();

  /** Adds a trace, and returns whether it has a combination that no earlier trace had. */
  boolean add(Trace trace) {
    int before = seen.size();
    for (int op = 0; op < trace.size(); op++) {
      int peer = trace.peer(op);
      int partnerSite = peer == NONE ? 0 : trace.chosenSite(peer);
      int outcome = trace.isPending(op) ? PENDING : trace.outcome(op).getNumber();
      seen.add(IntPair.pack(trace.chosenSite(op), partnerSite * (PENDING + 1) + outcome));
    }
    return seen.size() > before;
  }

  /**
   * Adds a scheduled run, and returns whether it has a new order: on some object, an operation at
   * one site has for the first time followed another goroutine's at some site.
   */
  boolean addOrders(Steps steps) {
    int before = orders.size();
    Map<Long, Gate> lastByObject = new HashMap<>();
    for (Gate step : steps.opened()) {
      for (Access access : step.accesses()) {
        Gate last = lastByObject.put(access.object(), step);
        if (last != null && last.tid() != step.tid()) {
          orders.add(IntPair.pack(last.point().site(), step.point().site()));
        }
      }
    }
    return orders.size() > before;
  }
}
