package chanclock.analyzer.predict;

import static chanclock.analyzer.model.Trace.NONE;

import chanclock.analyzer.model.Trace;
import chanclock.analyzer.result.Certainty;
import chanclock.analyzer.result.Finding;
import chanclock.analyzer.result.FindingKind;
import chanclock.analyzer.result.Location;
import chanclock.analyzer.result.Position;
import chanclock.analyzer.result.Step;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** Collects the bugs that worlds have reached, one for each kind and set of source positions. */
final class Findings {
  /** Leaks and deadlocks count as one kind: which it is depends on what main does meanwhile. */
  private record Cause(FindingKind kind, Set<Position> positions) {
    Cause {
      kind = kind == FindingKind.LEAK ? FindingKind.DEADLOCK : kind;
    }

    boolean covers(Cause other) {
      return kind == other.kind && positions.containsAll(other.positions);
    }
  }

  private final Recording run;
  private final Trace trace;
  private final Contests contests;
  private final List<Cause> known = new ArrayList<>();
  private final List<Finding> found = new ArrayList<>();

  Findings(Recording run) {
    this.run = run;
    this.trace = run.trace;
    contests = new Contests(run);
  }

  /** Keeps a finding from being found again. */
  void know(Finding finding) {
    known.add(cause(finding.kind(), finding.locations()));
  }

  /** Adds a bug if it is new and a witness can force it, and says whether it is now known. */
  boolean add(Bug bug, World world, Collection<Integer> pivots, Leeway leeway) {
    Finding finding = new BugWords(run, world).describe(bug);
    Cause cause =
        cause(
            finding.kind(),
            bug instanceof Bug.Standstill stuck
                ? stuck.core().stream().map(op -> trace.location(op, NONE, "")).toList()
                : finding.locations());
    if (known.stream().anyMatch(other -> other.covers(cause))) {
      return true;
    }
    Causes causes = new Causes(run, world, contests, pivots, bug);
    if (leeway != Leeway.BOLD && causes.canBeUpset()) {
      return false;
    }
    known.add(cause);
    found.add(finding.with(Certainty.POSSIBLE, new Witness(causes).steps()));
    return true;
  }

  /** Hands over those added since the last call. */
  List<Finding> take() {
    List<Finding> taken = List.copyOf(found);
    found.clear();
    return taken;
  }

  List<Step> witness(Bug bug, World world, Collection<Integer> pivots) {
    return new Witness(new Causes(run, world, contests, pivots, bug)).steps();
  }

  /** A misuse is known by the call at fault, and a send also by the close. */
  private static Cause cause(FindingKind kind, List<Location> locations) {
    boolean byAll =
        kind == FindingKind.DEADLOCK
            || kind == FindingKind.LEAK
            || kind == FindingKind.SEND_ON_CLOSED;
    return new Cause(
        kind,
        locations.stream()
            .limit(byAll ? locations.size() : 1)
            .map(Location::position)
            .collect(Collectors.toSet()));
  }
}
