package chanclock.analyzer.merge;

import chanclock.analyzer.result.Clue;
import chanclock.analyzer.result.Finding;
import chanclock.analyzer.result.Frame;
import chanclock.analyzer.result.Goroutine;
import chanclock.analyzer.result.Insight;
import chanclock.analyzer.result.Location;
import chanclock.analyzer.result.Position;
import chanclock.analyzer.result.Report;
import chanclock.analyzer.result.Step;
import chanclock.analyzer.result.Wait;
import java.util.List;

/** Makes a report's paths absolute, so that it can stand under another root. */
record Relocation(String root) {

  static Report absolute(Report report) {
    Relocation move = new Relocation(report.root().replace('\\', '/'));
    return new Report(
        "",
        report.summary(),
        report.findings().stream().map(move::finding).toList(),
        report.insights().stream().map(move::insight).toList(),
        move.waits(report.blocked()),
        report.warnings(),
        report.partial(),
        report.exploration(),
        report.suppressions(),
        report.hazards().stream().map(move::finding).toList(),
        report.clues().stream().map(move::clue).toList(),
        report.status());
  }

  private Clue clue(Clue clue) {
    List<Location> locations = clue.locations().stream().map(this::location).toList();
    return new Clue(
        clue.kind(), clue.fact(), clue.subjects(), clue.guards(), locations, clue.suppressedBy());
  }

  private Finding finding(Finding finding) {
    return new Finding(
        finding.kind(),
        finding.certainty(),
        finding.message(),
        finding.locations().stream().map(this::location).toList(),
        finding.count(),
        finding.test(),
        finding.notes(),
        waits(finding.partners()),
        waits(finding.waits()),
        finding.witness().stream().map(this::step).toList(),
        finding.proof(),
        finding.cause());
  }

  private Insight insight(Insight insight) {
    List<Location> locations = insight.locations().stream().map(this::location).toList();
    return new Insight(insight.kind(), insight.count(), insight.message(), locations);
  }

  private Step step(Step step) {
    return new Step(
        location(step.location()), step.action(), step.pc(), step.selectCase(), step.blocks());
  }

  private List<Wait> waits(List<Wait> waits) {
    return waits.stream().map(it -> new Wait(location(it.blocked()), location(it.on()))).toList();
  }

  private Location location(Location location) {
    Goroutine goroutine = location.goroutine();
    return new Location(
        position(location.position()),
        location.role(),
        location.operand(),
        new Goroutine(
            goroutine.id(),
            position(goroutine.startedAt()),
            goroutine.test(),
            stack(goroutine.stack())),
        stack(location.stack()),
        location.object());
  }

  private List<Frame> stack(List<Frame> frames) {
    return frames.stream()
        .map(it -> new Frame(it.function(), position(it.position()).file(), it.line(), it.own()))
        .toList();
  }

  private Position position(Position at) {
    if (!at.isKnown() || at.isAbsolute()) {
      return at;
    }
    String file = root + "/" + at.file();
    return new Position(file, at.line(), at.column(), at.source(), at.function(), at.packagePath());
  }
}
