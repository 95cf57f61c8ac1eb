package chanclock.analyzer.predict;

import static chanclock.analyzer.model.Trace.NONE;

import chanclock.analyzer.model.Ops;
import chanclock.analyzer.model.Trace;
import com.carrotsearch.hppc.IntIntHashMap;
import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The paper's replay with backtracking. All that a replay can choose is which buffered send goes
 * next, and only on a channel with several senders; every other operation happens as soon as it
 * can.
 */
final class ScheduleSearch {
  private final Recording run;
  private final Trace trace;
  private final Budget budget;
  private final Leeway leeway;

  /** The sends that compete for a buffer. */
  private final BitSet choices = new BitSet();

  ScheduleSearch(Recording run, Budget budget, Leeway leeway) {
    this.run = run;
    this.trace = run.trace;
    this.budget = budget;
    this.leeway = leeway;
    for (int channel = 1; channel < run.objects.count(); channel++) {
      Ops sends = run.objects.numbered(channel);
      if (run.isExact(channel)
          && run.objects.capacity(channel) > 0
          && sends.size() > 1
          && sends.stream().anyMatch(op -> trace.goroutine(op) != trace.goroutine(sends.get(0)))) {
        sends.stream().forEach(choices::set);
      }
    }
  }

  /** Whether there is a choice, and the whole search is likely to take at most so many steps. */
  boolean fitsIn(long steps) {
    IntIntHashMap byGoroutine = new IntIntHashMap();
    choices.stream().forEach(op -> byGoroutine.addTo(trace.goroutine(op), 1));
    double estimate = (double) trace.size() * byGoroutine.size();
    for (var sender : byGoroutine) {
      // Where a sender is, and where its values are in their buffers.
      estimate *= 2.0 * sender.value + 1;
    }
    return !choices.isEmpty() && estimate <= steps;
  }

  /**
   * Shows each replay that can go no further, exhaustive or stuck, with the sends that it chose. Of
   * those that differ only in orders that make no difference, it shows one.
   */
  void forEachEnd(BiConsumer<Driver, List<Integer>> visitor) {
    Set<List<Integer>> seen = new HashSet<>();
    Deque<List<Integer>> open = new ArrayDeque<>();
    open.push(List.of());
    while (!open.isEmpty() && budget.beginAttempt()) {
      List<Integer> chosen = open.pop();
      Driver driver = replay(chosen);
      if (!seen.add(identity(driver.world, chosen))) {
        continue;
      }
      List<Integer> enabled = enabled(driver);
      if (enabled.isEmpty()) {
        visitor.accept(driver, chosen);
      }
      for (int i = enabled.size() - 1; i >= 0; i--) {
        open.push(Stream.concat(chosen.stream(), Stream.of(enabled.get(i))).toList());
      }
    }
  }

  /** The competing sends in the order of the run. */
  List<Integer> observedOrder() {
    return choices.stream().boxed().sorted(Comparator.comparing(run.timeline()::rank)).toList();
  }

  /** The same for all orders that differ only between channels. */
  List<Integer> byChannel(List<Integer> order) {
    return order.stream().sorted(Comparator.comparing(trace::object)).toList();
  }

  private Driver replay(List<Integer> chosen) {
    Driver driver = new Driver(run, new World(run, budget, 0), leeway);
    driver.holdAll(choices::get);
    settle(driver);
    for (int send : chosen) {
      driver.channels.takeReady(send, trace.chosen(send));
      settle(driver);
    }
    return driver;
  }

  private void settle(Driver driver) {
    long version = NONE;
    while (version != driver.world.version()) {
      version = driver.world.version();
      for (int g = 0; g < run.goroutines.count(); g++) {
        driver.runOn(g, trace.size());
      }
    }
  }

  private List<Integer> enabled(Driver driver) {
    World world = driver.world;
    return IntStream.range(0, run.goroutines.count())
        .map(world::next)
        .filter(op -> op != NONE && choices.get(op) && driver.meetsInputs(op))
        .filter(op -> world.isReady(op, trace.chosen(op)) && !world.isClosed(trace.object(op)))
        .filter(op -> leeway != Leeway.SAME_PAIRS || followsStrategy(world, op))
        .boxed()
        .toList();
  }

  /**
   * The replay strategy: of two sends that one goroutine receives, the earlier received is first.
   */
  private boolean followsStrategy(World world, int send) {
    int receive = trace.partner(send);
    return run.objects.numbered(trace.object(send)).stream()
        .filter(other -> !world.isDone(other))
        .map(trace::partner)
        .noneMatch(
            other ->
                other != NONE
                    && (receive == NONE
                        || (other < receive
                            && trace.goroutine(other) == trace.goroutine(receive))));
  }

  /**
   * A schedule is each channel's order of sends. What can still go wrong depends only on the state.
   */
  private List<Integer> identity(World world, List<Integer> chosen) {
    if (leeway == Leeway.SAME_PAIRS) {
      return byChannel(chosen);
    }
    IntStream buffered =
        chosen.stream()
            .mapToInt(trace::object)
            .distinct()
            .sorted()
            .flatMap(channel -> world.buffer(channel).sends());
    return IntStream.concat(
            IntStream.range(0, run.goroutines.count()).map(world::position), buffered)
        .boxed()
        .toList();
  }
}
