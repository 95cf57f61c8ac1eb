package chanclock.analyzer.predict;

import static chanclock.analyzer.model.Trace.NONE;

import chanclock.analyzer.checks.Words;
import chanclock.analyzer.model.Trace;
import chanclock.analyzer.result.Step;
import chanclock.trace.proto.Kind;

/** Puts moves into the words of a witness. */
record StepWords(Recording run) {
  Step step(Move move) {
    Trace trace = run.trace;
    int op = move.op();
    int caseIndex = move.caseIndex();
    String doing =
        caseIndex == NONE
            ? Words.doing(trace, op)
            : exchange(op, caseIndex, "sending on ", "receiving from ");
    String action =
        switch (move.manner()) {
          case FINISHES -> does(op, caseIndex);
          case WAITS -> "begins " + doing + ", and waits";
          case BLOCKS -> "blocks " + doing;
          case PANICS -> does(op, caseIndex) + ", and panics";
          case CLOSES_TWICE ->
              does(op, caseIndex) + ", as does the other goroutine, and the second close panics";
        };
    boolean chooses = trace.kind(op) == Kind.SELECT && move.manner() != Move.Manner.BLOCKS;
    return new Step(
        trace.location(op, caseIndex, Words.role(trace, op, caseIndex)),
        action,
        trace.pc(op),
        !chooses ? Step.ANY : caseIndex == NONE ? Step.DEFAULT : caseIndex,
        move.manner() == Move.Manner.WAITS || move.manner() == Move.Manner.BLOCKS);
  }

  /** The operation in front of which a goroutine has been kept; it may finish or block. */
  Step release(int op) {
    Trace trace = run.trace;
    int caseIndex = trace.kind(op) == Kind.SELECT || trace.caseCount(op) == 0 ? NONE : 0;
    String does = trace.kind(op) == Kind.SELECT ? "enters the select" : does(op, caseIndex);
    return new Step(
        trace.location(op, NONE, Words.role(trace, op, NONE)),
        "only then " + does,
        trace.pc(op),
        Step.ANY,
        run.canBlock(op));
  }

  private String does(int op, int caseIndex) {
    Trace trace = run.trace;
    String operand = trace.operand(trace.site(op));
    if (caseIndex != NONE) {
      return exchange(op, caseIndex, "sends on ", "receives from ");
    }
    return switch (trace.kind(op)) {
      case SELECT -> "finds no case ready, and takes the default";
      case CLOSE -> "closes " + Words.channel(operand);
      case CANCEL -> "cancels the context";
      case LOCK -> "locks " + Words.lock(operand);
      case READ_LOCK -> "read-locks " + Words.lock(operand);
      case UNLOCK -> "unlocks " + Words.lock(operand);
      case READ_UNLOCK -> "read-unlocks " + Words.lock(operand);
      case WAITGROUP_ADD ->
          (trace.value(op) < 0 ? "calls Done on " : "adds to ") + Words.waitGroup(operand);
      default -> "gets past " + Words.doing(trace, op);
    };
  }

  private String exchange(int op, int caseIndex, String send, String receive) {
    return (run.trace.caseSends(op, caseIndex) ? send : receive)
        + Words.channel(run.trace.operand(run.trace.caseSite(op, caseIndex)));
  }
}
