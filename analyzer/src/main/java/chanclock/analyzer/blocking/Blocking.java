package chanclock.analyzer.blocking;

import static chanclock.analyzer.model.Trace.NONE;

import chanclock.analyzer.model.Trace;
import chanclock.analyzer.replay.HappensBefore;
import chanclock.analyzer.result.Cause;
import chanclock.analyzer.result.Finding;
import chanclock.analyzer.result.FindingKind;
import chanclock.analyzer.result.Wait;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The verdict on the goroutines that were blocked when the trace ended.
 *
 * @param findings deadlocks and leaks
 * @param blocked who waited for whom, if the run may have hung and no deadlock is proven
 * @param hangs the deadlocks again, with how sure each is
 * @param survivors the goroutines that the exit found alive and not stuck
 */
public record Blocking(
    List<Finding> findings, List<Wait> blocked, List<Hang> hangs, List<Survivor> survivors) {
  public Blocking(List<Finding> findings, List<Wait> blocked) {
    this(findings, blocked, List.of(), List.of());
  }

  /** The operations whose clocks {@link #judge} needs. */
  public static BitSet clocksNeeded(Trace trace) {
    BitSet needed = new BitSet();
    for (int op : blockedOps(trace)) {
      needed.set(op);
      needed.set(trace.goroutines().first(trace.goroutine(op)));
    }
    return needed;
  }

  public static Blocking judge(Trace trace, HappensBefore order) {
    List<Integer> blocked = blockedOps(trace);
    boolean othersAreLeft =
        trace.snapshot().goroutines().size() > 1 || trace.snapshot().isAllAsleep();
    if (trace.isPartial() || (blocked.isEmpty() && !othersAreLeft)) {
      return new Blocking(List.of(), List.of());
    }
    Outlook outlook = new Outlook(trace, order);
    Evidence evidence = new Evidence(trace, outlook, order);
    List<Entry> entries = new ArrayList<>(Entries.of(trace, outlook));
    entries.addAll(new Timeouts(trace, outlook).entries());
    List<Finding> findings = new ArrayList<>();
    List<Hang> hangs = new ArrayList<>();
    BitSet reported = new BitSet();
    for (Entry entry : entries) {
      entry.goroutines().forEach(reported::set);
      Finding finding = evidence.finding(entry);
      findings.add(finding);
      if (finding.kind() == FindingKind.DEADLOCK) {
        String subject = entry.hung.isEmpty() ? "" : evidence.nameOf(entry.hung.get(0));
        hangs.add(new Hang(finding, subject, proof(entry, outlook)));
      }
    }
    UntracedLocations untraced = new UntracedLocations(trace, outlook.activities);
    if (outlook.ending.isUninterrupted()) {
      findings.addAll(UntracedLeaks.findings(trace, outlook.activities, untraced));
    }
    boolean unexplained = outlook.ending.mayBeHang() && findings.isEmpty();
    return new Blocking(
        findings,
        unexplained ? evidence.allWaits(blocked) : List.of(),
        hangs,
        new Survivors(trace, outlook, untraced).list(reported));
  }

  private static Hang.Proof proof(Entry entry, Outlook outlook) {
    StuckGroup first = entry.groups.get(0);
    // Go lets one goroutine unlock for another, which only a cycle of several rules out.
    boolean isOnLocks =
        (first.isLockCycle() && first.roots().size() > 1)
            || ((first.isLockCycle() || entry.diagnosis.cause() == Cause.MISSING_UNLOCK)
                && !outlook.liveness.hasLiveCompany(first.roots().get(0)));
    if (isOnLocks || entry.hung.stream().anyMatch(outlook.activities::isLeaked)) {
      return Hang.Proof.CERTAIN;
    }
    return outlook.liveness.isAllStuck() ? Hang.Proof.UNLESS_UNTRACED_TIMER : Hang.Proof.LIKELY;
  }

  /** None for a partial trace: any of them may have finished in the part that is missing. */
  private static List<Integer> blockedOps(Trace trace) {
    return IntStream.range(0, trace.isPartial() ? 0 : trace.goroutines().count())
        .map(trace.goroutines()::blockedIn)
        .filter(op -> op != NONE)
        .boxed()
        .toList();
  }
}
