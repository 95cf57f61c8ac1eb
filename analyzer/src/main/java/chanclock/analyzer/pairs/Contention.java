package chanclock.analyzer.pairs;

import chanclock.analyzer.checks.Words;
import chanclock.analyzer.model.Trace;
import chanclock.analyzer.result.InsightKind;

/** MP: two sends, two receives or two attempts on a lock that nothing orders. */
final class Contention extends PairCheck {
  Contention(Trace trace) {
    super(trace, InsightKind.CONTENTION);
  }

  @Override
  boolean counts(Tally tally, Use first, Use second) {
    return switch (first.role) {
      case SEND, RECEIVE -> second.role == first.role;
      case LOCK -> true;
      case READ_LOCK, UNSELECTED_SEND, UNSELECTED_RECEIVE -> false;
    };
  }

  @Override
  String message(Role first, String operand) {
    return switch (first) {
      case SEND -> "Goroutines compete to send on " + Words.channel(operand) + ".";
      case RECEIVE -> "Goroutines compete to receive from " + Words.channel(operand) + ".";
      default -> "Goroutines compete for " + Words.lock(operand) + ".";
    };
  }
}
