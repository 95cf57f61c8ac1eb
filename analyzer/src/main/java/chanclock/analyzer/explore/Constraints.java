package chanclock.analyzer.explore;

import chanclock.analyzer.result.Step;
import chanclock.analyzer.steering.Gate;
import chanclock.analyzer.steering.Hold;
import chanclock.analyzer.steering.Move;
import chanclock.analyzer.steering.Naming;
import chanclock.analyzer.steering.StepOrder;
import chanclock.analyzer.steering.Steps;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Derives from a scheduled run the constraints that would make another run repeat it. */
final class Constraints {
  /** Finding the races of a longer run takes too long, and its schedule would be too large. */
  private static final int MAX_STEPS = 5000;

  private final Naming naming;
  private final Steps all;

  /** Those up to the failure, if there is one. */
  private final List<Gate> steps;

  Constraints(Rerun run) {
    naming = run.order().naming();
    all = run.journal().steps();
    steps = all.opened().subList(0, Math.min(all.opened().size(), all.failedAfter()));
  }

  boolean isSmallEnough() {
    return steps.size() <= MAX_STEPS;
  }

  /** Orders only the steps that race, which repeats all that the traced operations decide. */
  List<Constraint> ofRaces(boolean withDelays) {
    List<Constraint> constraints = choices(withDelays, false);
    new StepOrder(steps)
        .races()
        .forEach(race -> order(steps.get(race.first()), steps.get(race.second()), constraints));
    return constraints;
  }

  /** Orders every switch of goroutine, which also repeats what untraced code decides. */
  List<Constraint> ofSwitches(boolean withDelays) {
    List<Constraint> constraints = choices(withDelays, true);
    List<Gate> operations = steps.stream().filter(step -> !step.isAfter()).toList();
    for (int i = 1; i < operations.size(); i++) {
      order(operations.get(i - 1), operations.get(i), constraints);
    }
    return constraints;
  }

  /** The cases that selects took, the pauses, and the goroutines that had not moved by the end. */
  private List<Constraint> choices(boolean withDelays, boolean withPausesAfter) {
    List<Constraint> constraints = new ArrayList<>();
    Optional<Gate> last = steps.stream().filter(it -> !it.isAfter()).reduce((first, next) -> next);
    for (Gate gate : all.gates()) {
      if (gate.arrivedIn() >= steps.size()) {
        break;
      }
      int millis = withDelays && !gate.hasPolled() ? millis(gate.delayMicros()) : 0;
      if (millis > 0 || (gate.isAfter() && withPausesAfter)) {
        naming
            .pathOf(gate.tid())
            .map(path -> new Hold(path, gate.point(), millis, gate.isAfter()))
            .ifPresent(hold -> constraints.add(new Constraint.Pause(hold)));
      }
      if (gate.step() >= steps.size()) {
        last.filter(it -> !gate.isAfter()).ifPresent(it -> order(it, gate, constraints));
      } else if (gate.chosenCase() >= 0
          && (gate.hasPolled() || !gate.otherReadyCases().isEmpty())) {
        move(gate, gate.chosenCase(), !gate.hasPolled())
            .ifPresent(select -> constraints.add(new Constraint.SelectCase(select)));
      }
    }
    return constraints;
  }

  static int millis(long micros) {
    return (int) Math.min((micros + 999) / 1000, Integer.MAX_VALUE / 2);
  }

  private void order(Gate first, Gate second, List<Constraint> constraints) {
    if (first.tid() != second.tid()) {
      move(first, Step.ANY, true)
          .flatMap(
              earlier ->
                  move(second, Step.ANY, true)
                      .map(later -> new Constraint.Ordering(earlier, later)))
          .ifPresent(constraints::add);
    }
  }

  private Optional<Move> move(Gate gate, int selectCase, boolean mayBlock) {
    return naming
        .pathOf(gate.tid())
        .map(path -> new Move(path, gate.point(), selectCase, mayBlock));
  }
}
