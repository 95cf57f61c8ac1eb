package chanclock.analyzer.model;

import chanclock.trace.proto.Snapshot.Abandoned;
import chanclock.trace.proto.Snapshot.Occasion;
import chanclock.trace.proto.Status.Ending;
import com.google.protobuf.ByteString;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * What the runtime last said about the goroutines. It is empty for an old trace, and for a process
 * that was killed before it said anything.
 */
public final class Snapshot {
  private final chanclock.trace.proto.Snapshot recorded;
  private final Map<Long, DumpedGoroutine> byRuntimeId = new LinkedHashMap<>();

  /** What a crash report says before its first goroutine. */
  private final String heading;

  private final boolean isAllAsleep;
  private final boolean isFinal;

  Snapshot(chanclock.trace.proto.Trace tables, SourcePaths paths) {
    boolean exists = tables.getSnapshotsCount() > 0;
    recorded =
        exists ? tables.getSnapshots(0) : chanclock.trace.proto.Snapshot.getDefaultInstance();
    String text = exists ? ByteString.copyFrom(tables.getDumpPartsList()).toStringUtf8() : "";
    boolean isCrash = recorded.getOccasion() == Occasion.CRASH;
    heading = isCrash ? text.substring(0, Math.max(0, text.indexOf("\ngoroutine "))) : "";
    List<DumpedGoroutine> all =
        new DumpParser(paths).parse(text, heading.startsWith("panic: deadlock: "));
    // The copy of a crash report lacks the line "fatal error: all goroutines are asleep".
    isAllAsleep =
        recorded.getOccasion() == Occasion.ALL_ASLEEP
            || (isCrash
                && !all.isEmpty()
                && (heading.isBlank() || heading.contains("all goroutines are asleep"))
                && all.stream().allMatch(g -> g.state().isBlocked()));
    all.forEach(g -> byRuntimeId.put(g.runtimeId(), isAllAsleep ? g.leaked() : g));
    Ending ending = tables.getStatus().getEnding();
    isFinal =
        exists
            && switch (recorded.getOccasion()) {
              case EXIT -> ending == Ending.RETURNED || ending == Ending.EXITED;
              case STALL -> ending == Ending.STUCK;
              case CRASH -> isAllAsleep || isTimeout() || heading.startsWith("SIGQUIT");
              case REQUEST -> ending == Ending.STILL_RUNNING;
              case ALL_ASLEEP, OVER_LIMIT -> true;
              case UNRECOGNIZED -> false;
            };
  }

  /**
   * Whether it lists all goroutines as they were when the trace ended. Of any other snapshot, only
   * the leaks are still true.
   */
  public boolean isFinal() {
    return isFinal;
  }

  /** Whether a blocked goroutine that is not leaked waits on something that is still reachable. */
  public boolean marksAllLeaks() {
    return isFinal && recorded.getLeaksMarked();
  }

  /** Whether Go or the scheduler ended the process because no goroutine could run. */
  public boolean isAllAsleep() {
    return isAllAsleep;
  }

  /** Whether the scheduler ended the run, which had gone on for too long. */
  public boolean isOverLimit() {
    return recorded.getOccasion() == Occasion.OVER_LIMIT;
  }

  /** What a crash report says before its first goroutine; empty for any other snapshot. */
  public String heading() {
    return heading;
  }

  /** Whether package testing ended the process at its time limit. */
  public boolean isTimeout() {
    return heading.contains("panic: test timed out after ");
  }

  /** Whether a test was running at the timeout, and had been for less than a second. */
  public boolean hadJustBegun(String test) {
    return heading.contains("\t" + test + " (0s)");
  }

  /** Whether it would list the goroutine with this tid, had that been alive. */
  public boolean covers(int tid) {
    return isFinal
        && (recorded.getOccasion() == Occasion.CRASH || tid <= recorded.getLastGoroutine());
  }

  public Collection<DumpedGoroutine> goroutines() {
    return byRuntimeId.values();
  }

  public Optional<DumpedGoroutine> withRuntimeId(long id) {
    return Optional.ofNullable(byRuntimeId.get(id));
  }

  public List<Abandoned> abandoned() {
    return recorded.getAbandonedList();
  }
}
