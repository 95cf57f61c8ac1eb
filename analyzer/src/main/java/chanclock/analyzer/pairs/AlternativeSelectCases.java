package chanclock.analyzer.pairs;

import static chanclock.analyzer.model.Trace.NONE;

import chanclock.analyzer.checks.Words;
import chanclock.analyzer.model.Trace;
import chanclock.analyzer.result.Insight;
import chanclock.analyzer.result.InsightKind;
import chanclock.analyzer.result.Location;
import chanclock.trace.proto.Kind;
import com.carrotsearch.hppc.IntHashSet;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * ASC: a select case that was not taken, and a partner for it that nothing orders. Also a case that
 * is never taken because every partner comes after its select.
 */
final class AlternativeSelectCases extends PairCheck {
  /** The sites of cases that some schedule could have taken. */
  private final IntHashSet viable = new IntHashSet();

  /** By site: a case, and a partner that came too late for it. */
  private final Map<Integer, List<EventGroup>> late = new TreeMap<>();

  AlternativeSelectCases(Trace trace) {
    super(trace, InsightKind.ALTERNATIVE_SELECT_CASE);
  }

  @Override
  void add(Tally tally) {
    super.add(tally);
    for (EventGroup group : tally.groups) {
      for (EventGroup partner : tally.groups) {
        if (!group.access.isUnselected() || !group.access.canMeet(partner.access)) {
          continue;
        }
        if (group.followsPartner || group.pairsWith(partner) > 0 || hasBuffer(tally, group)) {
          viable.add(group.site);
        } else {
          late.putIfAbsent(group.site, List.of(group, partner));
        }
      }
    }
  }

  @Override
  boolean counts(Tally tally, EventGroup first, EventGroup second) {
    return first.access.isUnselected() && first.access.canMeet(second.access);
  }

  @Override
  String message(AccessKind first, String operand) {
    return "The select could have taken its case on " + Words.channel(operand) + " instead.";
  }

  @Override
  List<Insight> insights() {
    List<Insight> insights = super.insights();
    if (!late.isEmpty()) {
      trace.forEach(EnumSet.of(Kind.SELECT), this::noteChosenCase);
    }
    for (List<EventGroup> pair : late.values()) {
      if (!viable.contains(pair.get(0).site)) {
        List<Location> locations = pair.stream().map(group -> group.location(trace)).toList();
        String message =
            "The case on %s is never taken, because every %s that could serve it comes after the select."
                .formatted(
                    Words.channel(locations.get(0).operand()),
                    pair.get(1).access.sends() ? "send" : "receive");
        insights.add(new Insight(InsightKind.ALTERNATIVE_SELECT_CASE, 0, message, locations));
      }
    }
    return insights;
  }

  private void noteChosenCase(int select) {
    if (trace.chosen(select) != NONE) {
      viable.add(trace.chosenSite(select));
    }
  }

  /** A send into a buffer needs no partner. */
  private boolean hasBuffer(Tally tally, EventGroup group) {
    return group.access.sends() && trace.objects().capacity(tally.object) != 0;
  }
}
