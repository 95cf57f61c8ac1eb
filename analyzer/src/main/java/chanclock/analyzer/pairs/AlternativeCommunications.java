package chanclock.analyzer.pairs;

import chanclock.analyzer.checks.Words;
import chanclock.analyzer.model.Trace;
import chanclock.analyzer.result.InsightKind;
import java.util.BitSet;

/** AC: a send and a receive that nothing orders, and that were not partners. */
final class AlternativeCommunications extends PairCheck {
  /** The uses of the current object that compete with some event in the same direction. */
  private final BitSet contested = new BitSet();

  AlternativeCommunications(Trace trace) {
    super(trace, InsightKind.ALTERNATIVE_COMMUNICATION);
  }

  @Override
  void add(Tally tally) {
    contested.clear();
    for (Use use : tally.uses) {
      for (Use rival : tally.uses) {
        if (use.role.sends() == rival.role.sends() && use.pairsWith(rival) > 0) {
          contested.set(use.index);
        }
      }
    }
    super.add(tally);
  }

  /**
   * A buffer is a queue. If neither side has a rival, each has the same place in it under every
   * schedule, and so only the partner that it had.
   */
  @Override
  boolean counts(Tally tally, Use first, Use second) {
    return first.role == Role.SEND
        && second.role == Role.RECEIVE
        && (trace.objects().capacity(tally.object) == 0
            || contested.get(first.index)
            || contested.get(second.index));
  }

  @Override
  String message(Role first, String operand) {
    return "This send on " + Words.channel(operand) + " could have gone to this receive instead.";
  }
}
