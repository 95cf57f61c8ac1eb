package chanclock.analyzer.explore;

import chanclock.analyzer.result.Step;
import chanclock.analyzer.steering.Decision;
import chanclock.analyzer.steering.Gate;
import chanclock.analyzer.steering.Point;
import chanclock.analyzer.steering.StepOrder;
import chanclock.analyzer.steering.Steps;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The search of dynamic partial-order reduction (Flanagan and Godefroid, POPL 2005), with the
 * source sets and sleep sets of Abdulla, Aronis, Jonsson and Sagonas (POPL 2014). It goes depth
 * first, so it keeps only the path of the last run.
 */
final class OrderTree {
  /** The state before one step. Goroutines are named by their hashes. */
  private static final class Node {
    final Set<Long> asleep;
    final Set<Long> done = new HashSet<>();
    final Set<Long> backtrack = new LinkedHashSet<>();
    final Deque<Integer> otherCases = new ArrayDeque<>();
    Decision decision;

    /** The decision's operation, once a run has shown it. */
    Optional<Point> point = Optional.empty();

    Node(Set<Long> asleep, long goroutine) {
      this.asleep = asleep;
      decision = new Decision(goroutine, Step.ANY);
      backtrack.add(goroutine);
    }

    Set<Long> covered() {
      Set<Long> all = new HashSet<>(asleep);
      all.addAll(done);
      return all;
    }
  }

  private final List<Node> path = new ArrayList<>();
  private int orders;

  /** How many distinct orders the runs have had. */
  int orders() {
    return orders;
  }

  /** The decisions with which the next run begins. */
  List<Decision> prefix() {
    return path.stream().map(node -> node.decision).toList();
  }

  /** The sleep set before the last of those decisions. */
  Set<Long> sleepSet() {
    return path.get(path.size() - 1).covered();
  }

  /**
   * Takes in the run that was to begin with {@link #prefix}, and returns whether it did.
   *
   * @param crashed it ended in its last step, while other goroutines could have gone on
   */
  boolean add(Steps run, boolean crashed) {
    List<Gate> steps = run.opened().subList(0, Math.min(run.opened().size(), run.redundantFrom()));
    int from = Math.max(0, path.size() - 1);
    if (!follows(steps)) {
      return false;
    }
    if (!path.isEmpty() && tookAnotherCase(path.get(from), steps.get(from))) {
      return true; // The case only seemed ready, so this order is not new.
    }
    extend(run, steps, from);
    StepOrder order = new StepOrder(steps, crashed && run.redundantFrom() == Gate.NEVER);
    order.races().stream().filter(it -> it.second() >= from).forEach(it -> reverse(order, it));
    if (run.redundantFrom() == Gate.NEVER) {
      orders++;
      if (crashed && !steps.isEmpty()) {
        waitingAt(run, steps.size() - 1)
            .forEach(gate -> path.get(steps.size() - 1).backtrack.add(gate.goroutine()));
      }
    }
    return true;
  }

  /** Moves on to the next prefix, and returns false if every order has been covered. */
  boolean advance() {
    for (; !path.isEmpty(); path.remove(path.size() - 1)) {
      Node node = path.get(path.size() - 1);
      if (!node.otherCases.isEmpty()) {
        node.decision = new Decision(node.decision.goroutine(), node.otherCases.remove());
        return true;
      }
      node.done.add(node.decision.goroutine());
      Set<Long> covered = node.covered();
      Optional<Long> next = node.backtrack.stream().filter(it -> !covered.contains(it)).findFirst();
      if (next.isPresent()) {
        node.decision = new Decision(next.get(), Step.ANY);
        node.point = Optional.empty();
        return true;
      }
    }
    return false;
  }

  private boolean follows(List<Gate> steps) {
    for (int i = 0; i < path.size(); i++) {
      Node node = path.get(i);
      if (i >= steps.size()
          || steps.get(i).goroutine() != node.decision.goroutine()
          || !node.point.orElse(steps.get(i).point()).equals(steps.get(i).point())
          || (i < path.size() - 1 && tookAnotherCase(node, steps.get(i)))) {
        return false;
      }
    }
    return true;
  }

  /** A send that panics ends the run before the journal has its case. */
  private static boolean tookAnotherCase(Node node, Gate step) {
    int wanted = node.decision.selectCase();
    return wanted != Step.ANY && step.chosenCase() != Step.ANY && step.chosenCase() != wanted;
  }

  private void extend(Steps run, List<Gate> steps, int from) {
    Set<Long> asleep = Set.of();
    for (int i = from; i < steps.size(); i++) {
      Gate step = steps.get(i);
      if (i == path.size()) {
        path.add(new Node(asleep, step.goroutine()));
      }
      Node node = path.get(i);
      if (node.point.isEmpty()) {
        node.point = Optional.of(step.point());
        node.decision = new Decision(step.goroutine(), step.chosenCase());
        node.otherCases.addAll(step.otherReadyCases());
      }
      Set<Long> covered = node.covered();
      asleep =
          covered.isEmpty()
              ? Set.of()
              : waitingAt(run, i)
                  .filter(gate -> covered.contains(gate.goroutine()))
                  .filter(gate -> !step.conflictsWithOperation(gate))
                  .map(Gate::goroutine)
                  .collect(Collectors.toSet());
    }
  }

  private void reverse(StepOrder order, StepOrder.Race race) {
    Node node = path.get(race.first());
    List<Long> initials = order.initials(race).stream().map(Gate::goroutine).toList();
    if (initials.stream()
        .noneMatch(it -> node.backtrack.contains(it) || node.asleep.contains(it))) {
      node.backtrack.add(initials.get(0));
    }
  }

  private static Stream<Gate> waitingAt(Steps run, int index) {
    return run.gates().stream().filter(gate -> gate.isWaitingAt(index));
  }
}
