package chanclock.analyzer.blocking;

import chanclock.analyzer.model.Trace;
import chanclock.analyzer.result.Frame;
import java.util.List;

/**
 * A site, with the part of the stack that tells one use of it from another.
 *
 * @param site 0 for a place in untraced code
 */
record Place(int site, List<Frame> callers) {
  static final Place NOWHERE = new Place(0, List.of());

  static Place of(Trace trace, int op) {
    return withStack(trace.site(op), trace.stack(op));
  }

  /** Where a blocked goroutine is. */
  static Place ofBlocked(Trace trace, Activities activities, int g) {
    int op = activities.blockedIn(g);
    return op == Trace.NONE
        ? withStack(0, activities.dumped(g).orElseThrow().stack())
        : of(trace, op);
  }

  private static Place withStack(int site, List<Frame> stack) {
    return new Place(site, stack.stream().filter(Frame::own).limit(2).toList());
  }
}
