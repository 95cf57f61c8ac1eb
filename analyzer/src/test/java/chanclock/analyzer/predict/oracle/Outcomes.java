package chanclock.analyzer.predict.oracle;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/**
 * Every way in which a program can end without a panic. An outcome is the set of lines whose
 * operations finished, where a select counts as the line of the case that it took.
 */
final class Outcomes {
  private record Node(State state, Set<Integer> finished) {}

  private final Program program;
  private final Set<Set<Integer>> all = new HashSet<>();
  private boolean corruptsLock;

  Outcomes(Program program) {
    this.program = program;
    Interpreter interpreter = new Interpreter(program);
    Deque<Node> open = new ArrayDeque<>(List.of(new Node(new State(), Set.of())));
    Set<Node> seen = new HashSet<>(open);
    while (!open.isEmpty()) {
      Node node = open.pop();
      List<Interpreter.Transition> transitions = interpreter.runtimeTransitions(node.state());
      if (transitions.isEmpty()) {
        all.add(node.finished());
      }
      corruptsLock |= transitions.stream().anyMatch(it -> unlocksInWrongMode(node.state(), it));
      transitions.stream()
          .filter(it -> it.panic().isEmpty())
          .map(it -> after(node, it))
          .filter(seen::add)
          .forEach(open::push);
    }
  }

  Set<Set<Integer>> all() {
    return all;
  }

  /**
   * Whether a lock can be released in one mode while it is held in the other. If a goroutine is
   * waiting then, Go does not notice, and the interpreter cannot say what follows.
   */
  boolean corruptsLock() {
    return corruptsLock;
  }

  private boolean unlocksInWrongMode(State state, Interpreter.Transition transition) {
    int lock = program.op(transition.place()).object();
    return transition.panic().equals("unlock-of-unlocked")
        && (state.is(State.Field.READERS, lock) || state.is(State.Field.WRITERS, lock));
  }

  private Node after(Node node, Interpreter.Transition transition) {
    Set<Integer> finished = new TreeSet<>(node.finished());
    if (transition.choice() != Interpreter.PARKS) {
      finished.add(line(transition));
      transition.partner().map(this::line).ifPresent(finished::add);
    }
    return new Node(transition.after(), finished);
  }

  private int line(Interpreter.Transition transition) {
    Op op = program.op(transition.place());
    int choice =
        transition.choice() == Interpreter.DEFAULT ? op.cases().size() : transition.choice();
    return program.line(transition.place()) + (op.type() == Op.Type.SELECT ? 1 + choice : 0);
  }
}
