package chanclock.analyzer.view;

import chanclock.analyzer.result.Finding;
import chanclock.analyzer.result.FindingKind;
import chanclock.analyzer.result.Goroutine;
import chanclock.analyzer.result.Location;
import chanclock.analyzer.result.Step;
import chanclock.analyzer.result.Wait;
import chanclock.analyzer.view.Diagram.Arrow;
import chanclock.analyzer.view.Diagram.Link;
import chanclock.analyzer.view.Diagram.Row;
import chanclock.analyzer.view.Diagram.Tone;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * Draws the order that fails from a finding alone: its witness, or else its locations and waits.
 */
public final class Sketch {
  static final int MAX_ROWS = 14;

  private record Entry(Location location, String text, Tone tone) {}

  private final Finding finding;
  private final List<Entry> entries;
  private final int skipped;

  private Sketch(Finding finding) {
    this.finding = finding;
    List<Entry> all = finding.witness().isEmpty() ? fromLocations() : fromWitness();
    skipped = Math.max(0, all.size() - MAX_ROWS);
    entries = all.subList(skipped, all.size());
  }

  public static Diagram of(Finding finding) {
    return new Sketch(finding).draw();
  }

  private Diagram draw() {
    List<Goroutine> lanes =
        entries.stream()
            .map(entry -> entry.location().goroutine())
            .distinct()
            .sorted(Comparator.comparingInt(Goroutine::id))
            .toList();
    List<Row> rows = new ArrayList<>();
    for (Entry entry : entries) {
      Location at = entry.location();
      int lane = lanes.indexOf(at.goroutine());
      rows.add(
          new Row(lane, entry.text(), at.position(), entry.tone(), rows.isEmpty() ? skipped : 0));
    }
    List<Arrow> arrows = new ArrayList<>(messages());
    for (Wait conflict : conflicts()) {
      int from = lastRowAt(conflict.on());
      int to = lastRowAt(conflict.blocked());
      if (from >= 0 && to >= 0 && from != to) {
        arrows.add(new Arrow(from, to, Link.CONFLICT));
      }
    }
    return new Diagram(lanes, rows, arrows.stream().distinct().toList());
  }

  private List<Entry> fromWitness() {
    List<Entry> all = new ArrayList<>();
    List<Step> witness = finding.witness();
    for (int i = 0; i < witness.size(); i++) {
      Step step = witness.get(i);
      Location at = step.location();
      boolean named =
          finding.locations().stream().anyMatch(it -> it.position().equals(at.position()));
      boolean holds = finding.waits().stream().anyMatch(wait -> same(wait.on(), at));
      boolean last =
          witness.subList(i + 1, witness.size()).stream()
              .noneMatch(later -> later.location().goroutine().equals(at.goroutine()));
      boolean fails = named && last && (step.blocks() || same(finding.locations().get(0), at));
      all.add(
          new Entry(
              at, step.action(), fails ? Tone.FAULT : named || holds ? Tone.KEY : Tone.PLAIN));
    }
    return all;
  }

  /** What sets the failure up comes first, and the operation at fault last. */
  private List<Entry> fromLocations() {
    boolean stuck = finding.kind() == FindingKind.DEADLOCK || finding.kind() == FindingKind.LEAK;
    List<Entry> all = new ArrayList<>();
    finding.waits().forEach(wait -> addOnce(all, wait.on(), "", Tone.KEY));
    for (int i = finding.locations().size() - 1; i >= 0; i--) {
      Location at = finding.locations().get(i);
      boolean fails = stuck ? !at.role().endsWith(" case") : i == 0;
      if (fails || !stuck) {
        addOnce(all, at, stuck ? "blocked: " : "", fails ? Tone.FAULT : Tone.KEY);
      }
    }
    finding.waits().forEach(wait -> addOnce(all, wait.blocked(), "blocked: ", Tone.FAULT));
    return all;
  }

  private static void addOnce(List<Entry> all, Location at, String prefix, Tone tone) {
    Entry entry = new Entry(at, prefix + Phrases.of(at), tone);
    if (!all.contains(entry) && (at.position().isKnown() || tone == Tone.FAULT)) {
      all.add(entry);
    }
  }

  private List<Wait> conflicts() {
    List<Location> locations = finding.locations();
    boolean onClosed =
        finding.kind() == FindingKind.SEND_ON_CLOSED
            || finding.kind() == FindingKind.CLOSE_OF_CLOSED;
    return onClosed && locations.size() > 1
        ? List.of(new Wait(locations.get(0), locations.get(1)))
        : finding.waits();
  }

  private List<Arrow> messages() {
    return List.of();
  }

  private int lastRowAt(Location location) {
    int row = entries.size() - 1;
    while (row >= 0 && !same(entries.get(row).location(), location)) {
      row--;
    }
    return row;
  }

  private static boolean same(Location first, Location second) {
    return first.goroutine().id() == second.goroutine().id()
        && first.position().equals(second.position());
  }
}
