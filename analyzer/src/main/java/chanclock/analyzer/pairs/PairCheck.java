package chanclock.analyzer.pairs;

import chanclock.analyzer.model.Trace;
import chanclock.analyzer.result.Insight;
import chanclock.analyzer.result.InsightKind;
import chanclock.analyzer.result.Location;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Picks one kind of concurrent pair from each object's tally, and sums it by source positions. */
abstract class PairCheck {
  private static final Comparator<Use> ORDER =
      Comparator.<Use, Boolean>comparing(use -> !use.role.isUnselected())
          .thenComparing(use -> use.role)
          .thenComparingInt(use -> use.site);

  private record Sites(Use.Key first, Use.Key second) {}

  private static final class Sum {
    final Use first;
    final Use second;
    long pairs;

    Sum(Use first, Use second) {
      this.first = first;
      this.second = second;
    }
  }

  final Trace trace;
  private final InsightKind kind;
  private final Map<Sites, Sum> sums = new LinkedHashMap<>();

  PairCheck(Trace trace, InsightKind kind) {
    this.trace = trace;
    this.kind = kind;
  }

  /** Whether concurrent events of two uses count. Unselected cases come first, then sends. */
  abstract boolean counts(Tally tally, Use first, Use second);

  abstract String message(Role first, String operand);

  /** Takes an object whose events have all been counted. */
  void add(Tally tally) {
    List<Use> uses = List.of(tally.uses);
    for (int i = 0; i < uses.size(); i++) {
      for (int j = i; j < uses.size(); j++) {
        long pairs = uses.get(i).pairsWith(uses.get(j));
        if (pairs > 0) {
          boolean inOrder = ORDER.compare(uses.get(i), uses.get(j)) <= 0;
          add(tally, uses.get(inOrder ? i : j), uses.get(inOrder ? j : i), pairs);
        }
      }
    }
  }

  private void add(Tally tally, Use first, Use second, long pairs) {
    if (counts(tally, first, second)) {
      Sites sites = new Sites(first.key(), second.key());
      sums.computeIfAbsent(sites, unused -> new Sum(first, second)).pairs += pairs;
    }
  }

  List<Insight> insights() {
    List<Insight> insights = new ArrayList<>();
    for (Sum sum : sums.values()) {
      Location first = sum.first.location(trace);
      List<Location> locations =
          sum.first.key().equals(sum.second.key())
              ? List.of(first)
              : List.of(first, sum.second.location(trace));
      insights.add(
          new Insight(kind, sum.pairs, message(sum.first.role, first.operand()), locations));
    }
    return insights;
  }
}
