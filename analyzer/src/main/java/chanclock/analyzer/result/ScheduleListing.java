package chanclock.analyzer.result;

import java.util.List;

/**
 * The distinct schedules of a trace: the orders of buffered sends under which it replays to its
 * end.
 *
 * @param schedules the observed one first
 * @param stuck how many other orders got stuck
 * @param warnings that there may be more
 */
public record ScheduleListing(List<Schedule> schedules, int stuck, List<String> warnings) {
  /**
   * One schedule.
   *
   * @param sends those that competed for a buffer, in order
   */
  public record Schedule(List<Location> sends, ClockListing clocks) {}
}
