package chanclock.analyzer.predict.oracle;

import chanclock.analyzer.model.Actor;
import chanclock.analyzer.model.Trace;
import chanclock.analyzer.model.TraceBuilder;
import chanclock.analyzer.predict.Facts;
import chanclock.trace.proto.Event.Outcome;
import chanclock.trace.proto.Kind;
import chanclock.trace.proto.Site;
import chanclock.trace.proto.Status;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;

/** Runs a program under a random schedule, and writes the trace that the tracer would. */
final class RandomRun {
  private final Program program;
  private final TraceBuilder builder = new TraceBuilder();
  private final Map<Integer, Actor> actors = new HashMap<>();

  private RandomRun(Program program) {
    this.program = program;
  }

  /** One run in four ends as soon as main does, and cuts the other goroutines short. */
  static Trace trace(Program program, long seed) {
    return new RandomRun(program).run(new Random(seed));
  }

  private Trace run(Random random) {
    Interpreter interpreter = new Interpreter(program);
    actors.put(0, builder.main());
    for (int c = 0; c < program.capacities.size(); c++) {
      builder.main().make("c" + c, program.capacities.get(c));
    }
    boolean hasty = random.nextInt(4) == 0;
    State state = new State();
    int running = 0;
    for (List<Interpreter.Transition> choices = interpreter.transitions(state);
        !choices.isEmpty() && !state.is(State.Field.PANICKED, 0) && !(hasty && hasEnded(state, 0));
        choices = interpreter.transitions(state)) {
      // As in real runs, a goroutine tends to keep going.
      int last = running;
      List<Interpreter.Transition> own =
          choices.stream().filter(it -> it.place().goroutine() == last).toList();
      List<Interpreter.Transition> among = own.isEmpty() || random.nextInt(4) == 0 ? choices : own;
      Interpreter.Transition taken = among.get(random.nextInt(among.size()));
      record(taken);
      running = taken.place().goroutine();
      state = taken.after();
    }
    recordEnding(state, interpreter.places(state));
    return Facts.add(builder, this::addFacts);
  }

  private void record(Interpreter.Transition taken) {
    boolean partnerSends =
        taken
            .partner()
            .filter(it -> program.op(it.place()).cases().get(it.choice()).sends())
            .isPresent();
    if (partnerSends) {
      record(taken.partner().orElseThrow());
    }
    if (taken.choice() != Interpreter.PARKS) {
      Actor actor = perform(taken.place(), taken.choice());
      if (!taken.panic().isEmpty()) {
        actor.edit(event -> event.setOutcome(Outcome.PANICKED).clearNumber());
      }
    }
    taken.partner().filter(unused -> !partnerSends).ifPresent(this::record);
  }

  private Actor perform(Program.Place place, int choice) {
    Op op = program.op(place);
    Actor actor = actors.get(place.goroutine()).at(program.line(place));
    String name = name(op);
    return switch (op.type()) {
      case PLAIN -> op.cases().get(0).sends() ? actor.send(name) : actor.receive(name);
      case SELECT ->
          actor.select(choice, cases(op)).edit(event -> event.setValue(op.hasDefault() ? 1 : 0));
      case CLOSE -> actor.close(name);
      case LOCK -> actor.lock(name);
      case UNLOCK -> actor.unlock(name);
      case READ_LOCK -> actor.readLock(name);
      case READ_UNLOCK -> actor.readUnlock(name);
      case ADD -> actor.add(name, 1);
      case DONE -> actor.add(name, -1);
      case WAIT -> actor.await(name);
      case GO -> actors.computeIfAbsent(op.object(), unused -> actor.go());
    };
  }

  private void recordEnding(State state, List<Program.Place> places) {
    for (Program.Place place : places) {
      Op op = program.op(place);
      if (state.is(State.Field.PARKED, place.goroutine())) {
        Actor actor = actors.get(place.goroutine()).at(program.line(place));
        switch (op.type()) {
          case SELECT -> actor.blocksInSelect(cases(op));
          case PLAIN ->
              actor.blocks(op.cases().get(0).sends() ? Kind.SEND : Kind.RECEIVE, name(op));
          case WAIT -> actor.blocks(Kind.WAITGROUP_WAIT, name(op));
          case LOCK -> actor.blocks(Kind.LOCK, name(op));
          case READ_LOCK -> actor.blocks(Kind.READ_LOCK, name(op));
          default -> throw new IllegalStateException(op + " cannot block");
        }
      }
    }
    actors.forEach(
        (g, actor) -> {
          if (g > 0 && hasEnded(state, g)) {
            actor.end();
          }
        });
    if (state.is(State.Field.PANICKED, 0)) {
      builder.ending(Status.Ending.PANIC);
    } else if (hasEnded(state, 0)) {
      builder.returned();
    }
  }

  /** No case has a body, so a select is left for good whichever it takes. */
  private void addFacts(Site.Builder site) {
    site.setLeaves(true)
        .setDiscards(
            !program
                .source()
                .lines()
                .skip(site.getLine() - 1L)
                .findFirst()
                .orElse("")
                .contains("_ ="));
  }

  private boolean hasEnded(State state, int g) {
    return state.get(State.Field.NEXT, g) == program.goroutines.get(g).size();
  }

  private static String name(Op op) {
    return switch (op.type()) {
      case PLAIN, CLOSE -> "c" + op.object();
      case ADD, DONE, WAIT -> "wg";
      default -> "m" + op.object();
    };
  }

  private static String[] cases(Op op) {
    return op.cases().stream()
        .map(each -> "c" + each.channel() + (each.sends() ? "!" : "?"))
        .toArray(String[]::new);
  }
}
