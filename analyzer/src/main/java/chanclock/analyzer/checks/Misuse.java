package chanclock.analyzer.checks;

import static chanclock.analyzer.model.Trace.NIL;
import static chanclock.analyzer.model.Trace.NONE;

import chanclock.analyzer.model.Trace;
import chanclock.analyzer.result.Certainty;
import chanclock.analyzer.result.Finding;
import chanclock.analyzer.result.FindingKind;
import chanclock.analyzer.result.Location;
import chanclock.trace.proto.Kind;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The calls that Go itself refused: a second close, a misused WaitGroup, a needless unlock. */
public final class Misuse {
  private record Place(Kind kind, int site) {}

  private final Trace trace;

  private Misuse(Trace trace) {
    this.trace = trace;
  }

  public static List<Finding> findings(Trace trace) {
    Map<Place, Instances> groups = new LinkedHashMap<>();
    for (int op : trace.panics()) {
      if (trace.object(op) != NIL) {
        Place place = new Place(trace.kind(op), trace.site(op));
        groups.putIfAbsent(place, new Instances(op, NONE));
        groups.get(place).count++;
      }
    }
    Misuse misuse = new Misuse(trace);
    List<Finding> findings = new ArrayList<>();
    for (Instances calls : groups.values()) {
      switch (trace.kind(calls.op)) {
        case CLOSE -> findings.add(misuse.closeOfClosed(calls));
        case WAITGROUP_ADD, WAITGROUP_WAIT -> findings.add(misuse.waitGroupMisuse(calls));
        case UNLOCK, READ_UNLOCK -> findings.add(misuse.unlockOfUnlocked(calls));
        default -> {}
      }
    }
    return findings;
  }

  private Finding closeOfClosed(Instances closes) {
    Location close = trace.location(closes.op, "close");
    int first = trace.objects().closer(trace.object(closes.op));
    return closes.finding(
        trace,
        FindingKind.CLOSE_OF_CLOSED,
        Certainty.HAPPENED,
        "Closing " + Words.channel(close.operand()) + " panicked, because it was already closed.",
        first == NONE ? List.of(close) : List.of(close, trace.location(first, "first close")));
  }

  private Finding waitGroupMisuse(Instances calls) {
    String group = Words.waitGroup(trace.operand(trace.site(calls.op)));
    String role = "add";
    String message = "Adding to " + group + " panicked, because a Wait was under way.";
    if (trace.kind(calls.op) == Kind.WAITGROUP_WAIT) {
      role = "wait";
      message = "Waiting for " + group + " panicked, because it was reused before Wait returned.";
    } else if (trace.value(calls.op) < 0) {
      role = "done";
      message = "The counter of " + group + " went below zero, because Done outnumbered Add.";
    }
    return calls.finding(
        trace,
        FindingKind.WAITGROUP_MISUSE,
        Certainty.HAPPENED,
        message,
        List.of(trace.location(calls.op, role)));
  }

  private Finding unlockOfUnlocked(Instances unlocks) {
    boolean reads = trace.kind(unlocks.op) == Kind.READ_UNLOCK;
    Location unlock = trace.location(unlocks.op, reads ? "read unlock" : "unlock");
    String lock = Words.lock(unlock.operand());
    return unlocks.finding(
        trace,
        FindingKind.UNLOCK_OF_UNLOCKED,
        Certainty.HAPPENED,
        reads
            ? "RUnlock was called on " + lock + ", which no reader held."
            : "Unlock was called on " + lock + ", which was not locked.",
        List.of(unlock));
  }
}
