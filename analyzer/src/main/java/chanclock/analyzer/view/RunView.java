package chanclock.analyzer.view;

import chanclock.analyzer.model.Trace;
import chanclock.analyzer.result.Finding;
import chanclock.analyzer.result.Report;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * All that a page draws of one run.
 *
 * @param windows the start of the run, and then the surroundings of findings that come later
 */
public record RunView(
    String name,
    int goroutines,
    int operations,
    TalkMap map,
    List<Window> windows,
    List<Scene> scenes) {
  static final int MAX_START = 2000;
  private static final int MIN_START = 150;
  static final int MAX_WINDOWS = 20;
  private static final int MAX_SCENES = 200;

  /**
   * How a finding's goroutines fared in this run.
   *
   * @param window the window that has the operation at fault, or -1
   * @param row the row of that operation there
   */
  public record Scene(Finding finding, Diagram observed, int window, int row) {}

  /**
   * Draws a trace, with the report on it alone.
   *
   * @param earlierRuns how many the page has already; the more, the less of the start is kept
   */
  public static RunView of(Trace trace, Report report, int earlierRuns) {
    try {
      return build(trace, report, Math.max(MIN_START, MAX_START / (1 + earlierRuns)));
    } catch (OutOfMemoryError e) {
      throw Trace.tooLarge(trace.name(), e);
    }
  }

  private static RunView build(Trace trace, Report report, int startLength) {
    Canvas canvas = new Canvas(trace, new ObservedOrder(trace));
    Stretches stretches = new Stretches(trace, canvas.order());
    Locator locator = new Locator(trace);
    List<int[]> cuts = new ArrayList<>(List.of(stretches.start(startLength)));
    Set<Integer> allKeys = new HashSet<>();
    List<Scene> scenes = new ArrayList<>();
    for (Finding finding : report.findings().stream().limit(MAX_SCENES).toList()) {
      List<Integer> keys = locator.operations(finding);
      if (keys.isEmpty()) {
        continue;
      }
      allKeys.addAll(keys);
      int window = 0;
      if (keys.stream().anyMatch(op -> stretches.rank(op) >= cuts.get(0).length)) {
        window = cuts.size() < MAX_WINDOWS ? cuts.size() : -1;
      }
      if (window > 0) {
        cuts.add(stretches.around(keys));
      }
      int row =
          window < 0 ? 0 : Arrays.stream(cuts.get(window)).boxed().toList().indexOf(keys.get(0));
      scenes.add(new Scene(finding, CloseUp.of(canvas, keys), window, row));
    }
    Moments moments = Moments.replay(trace, cuts);
    return new RunView(
        Phrases.name(trace),
        trace.goroutines().count(),
        trace.size(),
        TalkCounter.count(trace),
        cuts.stream().map(ops -> window(canvas, stretches, moments, ops, allKeys)).toList(),
        scenes);
  }

  private static Window window(
      Canvas canvas, Stretches stretches, Moments moments, int[] ops, Set<Integer> keys) {
    int[] ranks = Arrays.stream(ops).map(stretches::rank).toArray();
    return new Window(
        canvas.draw(ops, keys, row -> ranks[row] - (row == 0 ? 0 : ranks[row - 1] + 1)),
        moments.of(ops, canvas.lanesOf(ops)),
        canvas.trace().size() - (ops.length == 0 ? 0 : ranks[ops.length - 1] + 1));
  }
}
