package chanclock.analyzer.predict;

import static chanclock.analyzer.model.Trace.NIL;
import static chanclock.analyzer.model.Trace.NONE;

import chanclock.analyzer.model.ObjectTable;
import chanclock.analyzer.model.Ops;
import chanclock.analyzer.model.Trace;
import chanclock.trace.proto.Event.Outcome;
import chanclock.trace.proto.Kind;
import com.carrotsearch.hppc.IntIntHashMap;
import com.carrotsearch.hppc.procedures.IntIntProcedure;

/** Picks the departures on channels that are worth playing, in time linear in the trace. */
final class ChannelScenarios {
  /** The operations that race with a close are among a channel's last. */
  private static final int TAIL = 8;

  private final Recording run;
  private final Trace trace;
  private final ObjectTable objects;
  private final Shortlist shortlist;
  private final Recent recent;

  ChannelScenarios(Recording run, Shortlist shortlist) {
    this.run = run;
    this.trace = run.trace;
    this.objects = run.objects;
    this.shortlist = shortlist;
    recent = new Recent(trace);
  }

  void pick() {
    for (int channel = 1; channel < objects.count(); channel++) {
      if (run.isExact(channel)) {
        pickOvertakes(objects.numbered(channel), false);
        pickOvertakes(objects.receives(channel), true);
        pickThefts(channel, objects.numbered(channel), true);
        pickThefts(channel, objects.receives(channel), false);
        if (objects.closer(channel) != NONE) {
          pickLateSends(channel, objects.numbered(channel));
          pickLateSends(channel, objects.offers(channel));
          pickTwoPolls(channel);
        }
      }
    }
    pickDiversions();
  }

  /** With {@code trades}, they are receivers: those that run the same code only trade work. */
  private void pickOvertakes(Ops ops, boolean trades) {
    if (ops.isEmpty() || haveOneGoroutine(ops) || (trades && haveOneSite(ops))) {
      return;
    }
    IntIntProcedure offer =
        (rival, op) -> {
          if (trace.partner(rival) != NONE && !(trades && trace.site(rival) == trace.site(op))) {
            shortlist.offer(Plot.OVERTAKE, rival, op, trace.chosen(op), false);
          }
        };
    recent.clear();
    for (int i = 0; i < ops.size(); i++) {
      recent.forEachNewRival(ops.get(i), offer);
      recent.add(ops.get(i));
    }
  }

  private boolean haveOneGoroutine(Ops ops) {
    int g = trace.goroutine(ops.get(0));
    return ops.liesWithin(run.goroutines.first(g), run.goroutines.last(g));
  }

  private boolean haveOneSite(Ops ops) {
    for (int i = 1; i < ops.size(); i++) {
      if (trace.site(ops.get(i)) != trace.site(ops.get(0))) {
        return false;
      }
    }
    return true;
  }

  /** If a select takes one more turn on a channel, the last in line goes without. */
  private void pickThefts(int channel, Ops ops, boolean sends) {
    int victim = ops.isEmpty() ? NONE : ops.get(ops.size() - 1);
    Ops offers = objects.offers(channel);
    for (int i = 0; victim != NONE && trace.kind(victim) != Kind.SELECT && i < offers.size(); i++) {
      int thief = offers.get(i);
      int caseIndex = trace.caseOn(thief, channel, sends);
      if (caseIndex != NONE && !trace.isPending(thief) && areApart(victim, thief)) {
        shortlist.offer(Plot.THEFT, victim, thief, caseIndex, false);
      }
    }
  }

  private void pickLateSends(int channel, Ops ops) {
    int close = objects.closer(channel);
    for (int i = Math.max(0, ops.size() - TAIL); i < ops.size(); i++) {
      int send = ops.get(i);
      int caseIndex = trace.caseOn(send, channel, true);
      if (caseIndex != NONE && areApart(send, close)) {
        shortlist.offer(Plot.LATE_SEND, send, close, caseIndex, false);
        shortlist.offer(Plot.LATE_SENDER, send, close, caseIndex, false);
      }
    }
  }

  private void pickTwoPolls(int channel) {
    int poll = objects.closer(channel) - 1;
    if (trace.outcome(poll) == Outcome.DEFAULT && trace.caseOn(poll, channel, false) != NONE) {
      objects.unnumbered(channel).stream()
          .filter(op -> trace.outcome(op) == Outcome.CLOSED && trace.hasDefault(op))
          .filter(op -> trace.site(op) == trace.site(poll) && areApart(op, poll))
          .forEach(op -> shortlist.offer(Plot.TWO_POLLS, poll, op));
    }
  }

  /** A loop's last round is the likeliest to race with what ends the loop. */
  private void pickDiversions() {
    IntIntHashMap lastSeenIn = new IntIntHashMap();
    int[] selects = trace.ofKind(Kind.SELECT);
    for (int at = selects.length - 1; at >= 0; at--) {
      int op = selects[at];
      int partner = trace.partner(op);
      if (partner == NONE || trace.kind(partner) == Kind.SELECT || !run.isExact(trace.object(op))) {
        continue;
      }
      boolean isLast =
          lastSeenIn.put(trace.site(op), trace.goroutine(op) + 1) != trace.goroutine(op) + 1;
      for (int i = trace.hasDefault(op) ? NONE : 0; i < trace.caseCount(op); i++) {
        if (i != trace.chosen(op) && (i == NONE || trace.caseChannel(op, i) != NIL)) {
          shortlist.offer(Plot.DIVERSION, partner, op, i, isLast);
        }
      }
    }
  }

  private boolean areApart(int first, int second) {
    return trace.goroutine(first) != trace.goroutine(second);
  }
}
