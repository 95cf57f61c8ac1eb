package chanclock.analyzer.explore;

import chanclock.analyzer.model.Trace;
import chanclock.analyzer.result.Frame;
import chanclock.analyzer.result.Location;
import chanclock.analyzer.result.Role;
import java.util.List;
import java.util.regex.Pattern;

/** Reads the race detector's first report in a run's output. */
final class DataRace {
  private static final String HEADING = "WARNING: DATA RACE";
  private static final Pattern ACCESS =
      Pattern.compile(
          "(?mi)^(?:previous )?(?:atomic )?(read|write) at 0x\\w+ by (?:main goroutine|goroutine"
              + " (\\d{1,18})):\\R((?: {2}.+\\R)+)");
  private static final Pattern FRAME =
      Pattern.compile("(?m)^ {2}(\\S+)\\(\\)\\R {6}(.+):(\\d{1,9})(?: \\+0x\\w+)?$");

  private DataRace() {}

  static boolean isIn(String output) {
    return output.contains(HEADING);
  }

  /** The later access and then the earlier one, as far as the report has their stacks. */
  static List<Location> accesses(String output, Trace trace) {
    return ACCESS
        .matcher(output.substring(output.indexOf(HEADING)))
        .results()
        .limit(2)
        .map(
            access ->
                Location.ofStack(
                    stack(access.group(3), trace),
                    access.group(1).equalsIgnoreCase("read") ? Role.READ : Role.WRITE,
                    "",
                    Failures.goroutineOf(
                        trace, access.group(2) == null ? 1 : Long.parseLong(access.group(2)))))
        .toList();
  }

  private static List<Frame> stack(String text, Trace trace) {
    return FRAME
        .matcher(text)
        .results()
        .map(it -> trace.stacks().frame(it.group(1), it.group(2), Integer.parseInt(it.group(3))))
        .filter(frame -> !frame.isInTracer())
        .toList();
  }
}
