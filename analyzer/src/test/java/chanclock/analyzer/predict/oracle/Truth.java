package chanclock.analyzer.predict.oracle;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;

/** Every bug of a program, from all of its schedules. */
final class Truth {
  /** Stands for both leaks and deadlocks. */
  static final String STUCK = "stuck";

  /** A kind of finding at one operation. */
  record Fault(String kind, Program.Place place) {}

  private final Program program;
  private final Set<Fault> faults = new HashSet<>();
  private final Set<Set<Program.Place>> stuckSets = new HashSet<>();

  Truth(Program program) {
    this(program, new Interpreter(program)::transitions);
  }

  Truth(Program program, Function<State, List<Interpreter.Transition>> rules) {
    this.program = program;
    Interpreter interpreter = new Interpreter(program);
    Deque<State> open = new ArrayDeque<>(List.of(new State()));
    Set<State> seen = new HashSet<>(open);
    while (!open.isEmpty()) {
      State state = open.pop();
      List<Interpreter.Transition> transitions = rules.apply(state);
      if (transitions.isEmpty()) {
        stuckSets.add(new HashSet<>(interpreter.places(state)));
      }
      if (!state.is(State.Field.PANICKED, 0)) {
        addFaults(state, interpreter.places(state), transitions);
      }
      transitions.stream().map(Interpreter.Transition::after).filter(seen::add).forEach(open::push);
    }
  }

  Set<Fault> faults() {
    return faults;
  }

  static boolean isStuck(String kind) {
    return kind.equals("leak") || kind.equals("deadlock");
  }

  /** What a finding of this kind on these lines claims. */
  List<Fault> claims(String kind, List<Integer> lines) {
    boolean stuck = isStuck(kind);
    return lines.stream()
        .limit(stuck ? lines.size() : 1)
        .map(line -> new Fault(stuck ? STUCK : kind, program.at(line).orElseThrow()))
        .toList();
  }

  /** Whether some schedule shows all of one finding's claims at once. */
  boolean allows(List<Fault> claims) {
    List<Program.Place> places = claims.stream().map(Fault::place).toList();
    return claims.get(0).kind().equals(STUCK)
        ? stuckSets.stream().anyMatch(stuck -> stuck.containsAll(places))
        : faults.containsAll(claims);
  }

  private void addFaults(
      State state, List<Program.Place> places, List<Interpreter.Transition> transitions) {
    boolean waitReturns =
        !state.is(State.Field.COUNTER, 0)
            && places.stream().anyMatch(place -> program.op(place).type() == Op.Type.WAIT);
    for (Program.Place place : places) {
      if (transitions.isEmpty()) {
        faults.add(new Fault(STUCK, place));
      } else if (waitReturns && program.op(place).type() == Op.Type.ADD) {
        faults.add(new Fault("waitgroup-misuse", place));
      }
    }
    transitions.stream()
        .filter(transition -> !transition.panic().isEmpty())
        .forEach(transition -> faults.add(new Fault(transition.panic(), transition.place())));
  }
}
