package chanclock.analyzer;

import chanclock.analyzer.model.Trace;
import chanclock.analyzer.result.ClockListing;
import chanclock.analyzer.result.Report;
import chanclock.trace.ToolException;

/** Replays a trace into vector clocks and runs the checks. */
public final class Analyzer {
  private Analyzer() {}

  public static Report analyze(Trace trace) {
    throw new ToolException(trace.name() + ": analysis is not available yet");
  }

  public static ClockListing clocks(Trace trace) {
    throw new ToolException(trace.name() + ": clocks are not available yet");
  }
}
