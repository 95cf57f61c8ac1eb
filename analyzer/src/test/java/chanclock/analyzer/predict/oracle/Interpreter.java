package chanclock.analyzer.predict.oracle;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Go's rules for the generated programs, with no code of the analyzer's. A goroutine that panics
 * goes on as if it had recovered, and the state remembers that a real run would be over.
 */
record Interpreter(Program program) {
  static final int DEFAULT = -1;
  static final int PARKS = -2;

  /**
   * One step of one goroutine.
   *
   * @param choice the case that it takes, DEFAULT, or PARKS
   * @param partner the parked half of a rendezvous, which finishes in the same step
   * @param panic the kind of finding, or empty
   */
  record Transition(
      Program.Place place, int choice, Optional<Transition> partner, String panic, State after) {}

  /** The operations that the goroutines are at. */
  List<Program.Place> places(State state) {
    List<Program.Place> places = new ArrayList<>();
    for (int g = 0; g < program.goroutines.size(); g++) {
      int next = state.get(State.Field.NEXT, g);
      if (next != State.UNSTARTED && next < program.goroutines.get(g).size()) {
        places.add(new Program.Place(g, next));
      }
    }
    return places;
  }

  List<Transition> transitions(State state) {
    List<Transition> all = new ArrayList<>();
    for (Program.Place place : places(state)) {
      Op op = program.op(place);
      List<Transition> own =
          op.cases().isEmpty() ? simple(state, place, op) : communications(state, place, op);
      all.addAll(own);
      if (own.isEmpty() && op.hasDefault()) {
        all.add(finish(place, DEFAULT, state));
      } else if (own.isEmpty() && !state.is(State.Field.PARKED, place.goroutine())) {
        all.add(
            new Transition(
                place,
                PARKS,
                Optional.empty(),
                "",
                state.with(State.Field.PARKED, place.goroutine(), 1)));
      }
    }
    return all;
  }

  /**
   * The transitions that Go's runtime can make. The language lets a parked select stay parked when
   * a buffer or a close has made a case ready, and then meet a partner. The runtime wakes it at
   * once.
   */
  List<Transition> runtimeTransitions(State state) {
    List<Transition> all = transitions(state);
    List<Program.Place> ready =
        all.stream().filter(it -> it.partner().isEmpty()).map(Transition::place).toList();
    return all.stream()
        .filter(it -> it.partner().filter(half -> ready.contains(half.place())).isEmpty())
        .toList();
  }

  private List<Transition> simple(State state, Program.Place place, Op op) {
    int object = op.object();
    boolean blocked =
        switch (op.type()) {
          case LOCK ->
              state.is(State.Field.WRITERS, object) || state.is(State.Field.READERS, object);
          case READ_LOCK -> state.is(State.Field.WRITERS, object) || hasParkedWriter(state, object);
          case WAIT -> state.is(State.Field.COUNTER, 0);
          default -> false;
        };
    if (blocked) {
      return List.of();
    }
    return List.of(
        switch (op.type()) {
          case CLOSE ->
              state.is(State.Field.CLOSED, object)
                  ? panic(place, 0, "close-of-closed", state)
                  : finish(place, 0, state.with(State.Field.CLOSED, object, 1));
          case LOCK -> finish(place, 0, state.plus(State.Field.WRITERS, object, 1));
          case READ_LOCK -> finish(place, 0, state.plus(State.Field.READERS, object, 1));
          case ADD -> finish(place, 0, state.plus(State.Field.COUNTER, 0, 1));
          case UNLOCK -> lower(state, place, State.Field.WRITERS, "unlock-of-unlocked");
          case READ_UNLOCK -> lower(state, place, State.Field.READERS, "unlock-of-unlocked");
          case DONE -> lower(state, place, State.Field.COUNTER, "waitgroup-misuse");
          case GO -> finish(place, 0, state.with(State.Field.NEXT, object, 0));
          default -> finish(place, 0, state);
        });
  }

  private List<Transition> communications(State state, Program.Place place, Op op) {
    List<Transition> found = new ArrayList<>();
    for (int i = 0; i < op.cases().size(); i++) {
      Op.Case offered = op.cases().get(i);
      int channel = offered.channel();
      int fill = state.get(State.Field.FILL, channel);
      boolean closed = state.is(State.Field.CLOSED, channel);
      if (offered.sends() && closed) {
        found.add(panic(place, i, "send-on-closed", state));
      } else if (offered.sends() ? fill < program.capacities.get(channel) : fill > 0) {
        found.add(
            finish(place, i, state.plus(State.Field.FILL, channel, offered.sends() ? 1 : -1)));
      } else if (closed) {
        found.add(finish(place, i, state));
      } else if (program.capacities.get(channel) == 0) {
        addRendezvous(state, place, i, found);
      }
    }
    return found;
  }

  private void addRendezvous(State state, Program.Place place, int choice, List<Transition> found) {
    Op.Case offered = program.op(place).cases().get(choice);
    for (Program.Place other : places(state)) {
      List<Op.Case> cases = program.op(other).cases();
      for (int i = 0; i < cases.size() && state.is(State.Field.PARKED, other.goroutine()); i++) {
        if (!other.equals(place)
            && cases.get(i).channel() == offered.channel()
            && cases.get(i).sends() != offered.sends()) {
          Transition partner = finish(other, i, state);
          found.add(
              new Transition(
                  place,
                  choice,
                  Optional.of(partner),
                  "",
                  finish(place, choice, partner.after()).after()));
        }
      }
    }
  }

  private boolean hasParkedWriter(State state, int lock) {
    return places(state).stream()
        .anyMatch(
            place ->
                state.is(State.Field.PARKED, place.goroutine())
                    && program.op(place).equals(Op.of(Op.Type.LOCK, lock)));
  }

  private Transition lower(State state, Program.Place place, State.Field field, String panic) {
    int object = program.op(place).object();
    return state.is(field, object)
        ? finish(place, 0, state.plus(field, object, -1))
        : panic(place, 0, panic, state);
  }

  private Transition finish(Program.Place place, int choice, State state) {
    State after =
        state
            .plus(State.Field.NEXT, place.goroutine(), 1)
            .with(State.Field.PARKED, place.goroutine(), 0);
    return new Transition(place, choice, Optional.empty(), "", after);
  }

  private Transition panic(Program.Place place, int choice, String kind, State state) {
    return new Transition(
        place,
        choice,
        Optional.empty(),
        kind,
        finish(place, choice, state.with(State.Field.PANICKED, 0, 1)).after());
  }
}
