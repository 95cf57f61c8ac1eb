package chanclock.analyzer.explore;

import chanclock.analyzer.model.Trace;
import chanclock.analyzer.result.Goroutine;
import chanclock.analyzer.result.Location;
import chanclock.analyzer.result.Role;
import chanclock.analyzer.result.Step;
import chanclock.analyzer.steering.Gate;
import chanclock.analyzer.steering.Hold;
import chanclock.analyzer.steering.Move;
import chanclock.analyzer.steering.Naming;
import chanclock.analyzer.steering.Point;
import chanclock.analyzer.steering.Steps;
import chanclock.analyzer.wording.OperationText;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Stream;

/** Words a schedule's constraints as a witness: where a goroutine stops, and what it waits for. */
final class ForcedSwitches {
  /** A line of the witness, and its place among the run's steps. */
  private record Line(double time, Step step) {}

  private final Trace trace;
  private final Naming naming;
  private final Steps steps;

  /**
   * @param run one that followed the constraints
   */
  ForcedSwitches(Rerun run) {
    trace = run.trace();
    naming = run.order().naming();
    steps = run.journal().steps();
  }

  List<Step> of(List<Constraint> constraints) {
    return constraints.stream()
        .flatMap(this::linesOf)
        .sorted(Comparator.comparingDouble(Line::time))
        .map(Line::step)
        .distinct()
        .toList();
  }

  private Stream<Line> linesOf(Constraint constraint) {
    if (constraint instanceof Constraint.Ordering ordering) {
      return gateOf(ordering.second())
          .flatMap(
              held ->
                  gateOf(ordering.first())
                      .flatMap(
                          first ->
                              Stream.of(
                                  stop(held, first, "until " + nameOf(first) + " has had its turn"),
                                  act(first, Step.ANY))));
    }
    if (constraint instanceof Constraint.SelectCase choice) {
      return gateOf(choice.select()).map(select -> act(select, choice.select().selectCase()));
    }
    Hold hold = ((Constraint.Pause) constraint).hold();
    String until = hold.millis() > 0 ? "for " + hold.millis() + " ms" : "until no other can move";
    return gateOf(hold.goroutine(), hold.point(), hold.after()).map(it -> stop(it, it, until));
  }

  private Line stop(Gate held, Gate awaited, String until) {
    String action =
        "stops %s it %s, %s".formatted(held.isAfter() ? "after" : "before", does(held), until);
    return new Line(
        Math.min(held.arrivedIn() + 0.5, awaited.step() - 0.5),
        step(held, action, Step.ANY, false));
  }

  private Line act(Gate gate, int selectCase) {
    OptionalInt op = naming.operation(gate.tid(), gate.point());
    String action =
        selectCase < 0 || op.isEmpty()
            ? does(gate)
            : "takes the case that " + OperationText.does(trace, op.getAsInt(), selectCase);
    return new Line(
        gate.step(),
        step(
            gate,
            action + (gate.hasBlocked() ? ", and blocks" : ""),
            selectCase,
            gate.hasBlocked()));
  }

  private String does(Gate gate) {
    return OperationText.does(trace, gate.point().kind(), gate.point().site());
  }

  private Step step(Gate gate, String action, int selectCase, boolean blocks) {
    int site = gate.point().site();
    OptionalInt op = naming.operation(gate.tid(), gate.point());
    Location location =
        op.isPresent()
            ? trace.location(op.getAsInt(), selectCase < 0 ? Trace.NONE : selectCase)
            : new Location(
                trace.position(site), Role.UNKNOWN, trace.operand(site), goroutineOf(gate));
    return new Step(location, action, op.stream().map(trace::pc).sum(), selectCase, blocks);
  }

  private String nameOf(Gate gate) {
    return goroutineOf(gate).name();
  }

  private Goroutine goroutineOf(Gate gate) {
    return trace.goroutines().describe(trace.goroutines().withId(gate.tid()));
  }

  private Stream<Gate> gateOf(Move move) {
    return gateOf(move.goroutine(), move.point(), false);
  }

  private Stream<Gate> gateOf(String goroutine, Point point, boolean after) {
    return steps.gates().stream()
        .filter(gate -> gate.point().equals(point) && gate.isAfter() == after)
        .filter(gate -> naming.pathOf(gate.tid()).equals(Optional.of(goroutine)))
        .limit(1);
  }
}
