package chanclock.analyzer.predict.choose;

import static chanclock.analyzer.model.Trace.NIL;
import static chanclock.analyzer.model.Trace.NONE;

import chanclock.analyzer.model.ObjectTable;
import chanclock.analyzer.model.Ops;
import chanclock.analyzer.model.Trace;
import chanclock.analyzer.predict.common.Limits;
import chanclock.analyzer.predict.common.ReorderingKind;
import chanclock.analyzer.predict.common.TraceIndex;
import chanclock.trace.proto.Event.Outcome;
import chanclock.trace.proto.Kind;
import com.carrotsearch.hppc.IntIntHashMap;
import com.carrotsearch.hppc.procedures.IntIntProcedure;

/** Chooses the reorderings on channels that are worth simulating, in time linear in the trace. */
final class ChannelReorderings {
  private final TraceIndex index;
  private final Trace trace;
  private final ObjectTable objects;
  private final ReorderingSampler sampler;
  private final RecentOperations recent;

  ChannelReorderings(TraceIndex index, ReorderingSampler sampler) {
    this.index = index;
    this.trace = index.trace();
    this.objects = index.objects();
    this.sampler = sampler;
    recent = new RecentOperations(index);
  }

  void choose() {
    for (int channel = 1; channel < objects.count(); channel++) {
      if (index.isFullyTraced(channel)) {
        chooseOvertakes(objects.numbered(channel), false);
        chooseOvertakes(objects.receives(channel), true);
        chooseSelectTakesPartner(channel, objects.numbered(channel), true);
        chooseSelectTakesPartner(channel, objects.receives(channel), false);
        if (objects.closer(channel) != NONE) {
          chooseLateSends(channel, objects.numbered(channel));
          chooseLateSends(channel, objects.offers(channel));
          chooseTwoPolls(channel);
        }
      }
    }
    if (trace.count(Kind.SELECT) > 0) {
      chooseOtherSelectCases();
    }
  }

  /** Two receives at one call site are not swapped: their goroutines would only trade work. */
  private void chooseOvertakes(Ops ops, boolean receives) {
    if (ops.isEmpty() || haveOneGoroutine(ops) || (receives && haveOneCallSite(ops))) {
      return;
    }
    IntIntProcedure offer =
        (competitor, op) -> {
          if (trace.partner(competitor) != NONE
              && !(receives && index.callSite(competitor) == index.callSite(op))) {
            sampler.offer(ReorderingKind.OVERTAKE, competitor, op, trace.chosen(op), false);
          }
        };
    recent.clear();
    for (int i = 0; i < ops.size(); i++) {
      recent.forEachNewCompetitor(ops.get(i), offer);
      recent.add(ops.get(i));
    }
  }

  private boolean haveOneGoroutine(Ops ops) {
    return index.goroutines().performsAll(trace.goroutine(ops.get(0)), ops);
  }

  private boolean haveOneCallSite(Ops ops) {
    for (int i = 1; i < ops.size(); i++) {
      if (index.callSite(ops.get(i)) != index.callSite(ops.get(0))) {
        return false;
      }
    }
    return true;
  }

  /**
   * If a select takes one more value or partner from a channel, the channel's last operation goes
   * without.
   */
  private void chooseSelectTakesPartner(int channel, Ops ops, boolean sends) {
    int displaced = ops.isEmpty() ? NONE : ops.get(ops.size() - 1);
    Ops offers = objects.offers(channel);
    for (int i = 0;
        displaced != NONE && trace.kind(displaced) != Kind.SELECT && i < offers.size();
        i++) {
      int select = offers.get(i);
      int caseIndex = trace.caseOn(select, channel, sends);
      if (caseIndex != NONE
          && !trace.isPending(select)
          && inDifferentGoroutines(displaced, select)) {
        sampler.offer(ReorderingKind.SELECT_TAKES_PARTNER, displaced, select, caseIndex, false);
      }
    }
  }

  private void chooseLateSends(int channel, Ops ops) {
    int close = objects.closer(channel);
    for (int i = Math.max(0, ops.size() - Limits.SENDS_BEFORE_CLOSE); i < ops.size(); i++) {
      int send = ops.get(i);
      int caseIndex = trace.caseOn(send, channel, true);
      if (caseIndex != NONE && inDifferentGoroutines(send, close)) {
        sampler.offer(ReorderingKind.LATE_SEND, send, close, caseIndex, false);
        sampler.offer(ReorderingKind.LATE_SEND_BEHIND_BUFFER, send, close, caseIndex, false);
      }
    }
  }

  private void chooseTwoPolls(int channel) {
    int poll = objects.closer(channel) - 1;
    if (trace.outcome(poll) == Outcome.DEFAULT && trace.caseOn(poll, channel, false) != NONE) {
      objects.unnumbered(channel).stream()
          .filter(op -> trace.outcome(op) == Outcome.CLOSED && trace.hasDefault(op))
          .filter(op -> trace.site(op) == trace.site(poll) && inDifferentGoroutines(op, poll))
          .forEach(op -> sampler.offer(ReorderingKind.TWO_POLLS, poll, op));
    }
  }

  /**
   * Prefers a select's last execution in its goroutine, which is the likeliest to race with what
   * ends its loop.
   */
  private void chooseOtherSelectCases() {
    IntIntHashMap lastSeenIn = new IntIntHashMap();
    for (int op = trace.size() - 1; op >= 0; op--) {
      int partner = trace.kind(op) == Kind.SELECT ? trace.partner(op) : NONE;
      if (partner == NONE
          || trace.kind(partner) == Kind.SELECT
          || !index.isFullyTraced(trace.object(op))) {
        continue;
      }
      boolean isLast =
          lastSeenIn.put(index.callSite(op), trace.goroutine(op) + 1) != trace.goroutine(op) + 1;
      for (int i = trace.hasDefault(op) ? NONE : 0; i < trace.caseCount(op); i++) {
        if (i != trace.chosen(op) && (i == NONE || trace.caseChannel(op, i) != NIL)) {
          sampler.offer(ReorderingKind.OTHER_SELECT_CASE, partner, op, i, isLast);
        }
      }
    }
  }

  private boolean inDifferentGoroutines(int first, int second) {
    return trace.goroutine(first) != trace.goroutine(second);
  }
}
