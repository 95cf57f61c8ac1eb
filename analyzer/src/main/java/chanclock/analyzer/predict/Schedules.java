package chanclock.analyzer.predict;

import static chanclock.analyzer.model.Trace.NONE;

import chanclock.analyzer.model.Trace;
import chanclock.analyzer.replay.Edges;
import chanclock.analyzer.result.ClockListing;
import chanclock.analyzer.result.ScheduleListing;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Lists the orders of buffered sends under which a trace replays to its end. */
public final class Schedules {
  /** Nobody reads more, and each costs a clock for every event. */
  private static final int MOST = 100;

  private final Trace trace;
  private final List<List<Integer>> orders = new ArrayList<>();
  private int stuck;

  private Schedules(Trace trace) {
    this.trace = trace;
  }

  /**
   * Lists them.
   *
   * @param clocks gives the clocks of a replay along some edges
   */
  public static ScheduleListing of(
      Trace trace, SearchLimit limit, Function<Edges, ClockListing> clocks) {
    Recording run = new Recording(trace, Edges.of(trace));
    List<ScheduleListing.Schedule> listed = new ArrayList<>();
    Budget budget = new Budget(limit.stepsFor(trace));
    ScheduleSearch search = new ScheduleSearch(run, budget, Leeway.SAME_PAIRS);
    Schedules found = new Schedules(trace);
    List<Integer> observed = search.observedOrder();
    listed.add(found.schedule(observed, clocks));
    search.forEachEnd(found::add);
    found.orders.stream()
        .filter(order -> !search.byChannel(order).equals(search.byChannel(observed)))
        .limit(MOST - 1L)
        .forEach(order -> listed.add(found.schedule(order, clocks)));
    List<String> warnings = new ArrayList<>(budget.warnings(trace));
    if (found.orders.size() > MOST) {
      warnings.add(
          "%s: only %s of the %s schedules found are listed"
              .formatted(trace.name(), MOST, found.orders.size()));
    }
    return new ScheduleListing(listed, found.stuck, warnings);
  }

  /** A replay is exhaustive if only operations that never finished are left. */
  private void add(Driver driver, List<Integer> order) {
    if (IntStream.range(0, trace.goroutines().count())
        .map(driver.world::next)
        .allMatch(op -> op == NONE || !trace.tookEffect(op))) {
      orders.add(order);
    } else if (driver.world.budget().spend()) {
      stuck++;
    }
  }

  private ScheduleListing.Schedule schedule(
      List<Integer> order, Function<Edges, ClockListing> clocks) {
    return new ScheduleListing.Schedule(
        order.stream().map(send -> trace.location(send, "send")).toList(),
        clocks.apply(Edges.withSendOrder(trace, order)));
  }
}
