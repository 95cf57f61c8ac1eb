package chanclock.analyzer.view;

import java.util.List;

/**
 * A stretch of the timeline.
 *
 * @param moments one for each row of the diagram
 * @param remaining how many operations of the run come after its last row
 */
public record Window(Diagram diagram, List<Moment> moments, int remaining) {

  /**
   * Where an operation stands. Each list has an entry for each lane.
   *
   * @param follows how many of the lane's rows had to finish before the operation began
   * @param pre its vector clock when it began, as {@code analyze --clocks} counts
   * @param post its clock when it finished; empty if it did not
   */
  public record Moment(List<Integer> follows, List<Integer> pre, List<Integer> post) {}

  /** A measure of the room that it takes. */
  public int weight() {
    return diagram.rows().size() * (diagram.lanes().size() + 10);
  }
}
