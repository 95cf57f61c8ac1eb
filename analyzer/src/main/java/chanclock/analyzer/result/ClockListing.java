package chanclock.analyzer.result;

import java.util.List;

/** Each goroutine's events with their vector clocks, which are dense and in goroutine order. */
public record ClockListing(List<Goroutine> goroutines, List<Entry> entries) {
  public ClockListing {
    goroutines = List.copyOf(goroutines);
    entries = List.copyOf(entries);
  }

  /**
   * One event. An empty clock is absent.
   *
   * @param operation such as "send x" or "receive x (not selected)"
   */
  public record Entry(
      Goroutine goroutine,
      Position position,
      String operation,
      List<Integer> pre,
      List<Integer> post) {
    public Entry {
      pre = List.copyOf(pre);
      post = List.copyOf(post);
    }
  }
}
