package chanclock.analyzer.explore;

import static chanclock.analyzer.model.Trace.NONE;

import chanclock.analyzer.model.Ops;
import chanclock.analyzer.model.Trace;
import chanclock.analyzer.replay.HappensBefore;
import chanclock.analyzer.result.Step;
import chanclock.analyzer.steering.Move;
import chanclock.analyzer.steering.Naming;
import chanclock.trace.proto.Kind;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** Guesses about pairs: two concurrent operations on one object, the other way round. */
final class SwapGuesses {
  /** How many instances of a pair of sites are looked at to find a concurrent one. */
  private static final int INSTANCES = 4;

  private record Pair(int first, int second) {}

  private final Trace trace;
  private final Naming naming;
  private final Map<Pair, List<Pair>> opsBySites = new HashMap<>();
  private final BitSet involved = new BitSet();

  SwapGuesses(Trace trace, Naming naming) {
    this.trace = trace;
    this.naming = naming;
    for (int object = 1; object < trace.objects().count(); object++) {
      addNeighbours(trace.objects().numbered(object));
      addNeighbours(trace.objects().receives(object));
      int closer = trace.objects().closer(object);
      if (closer != NONE) {
        trace.objects().all(object).stream().forEach(op -> add(op, closer));
      }
      // An operation that stayed blocked might have been the one to win.
      Ops winners = trace.objects().numbered(object);
      for (int op : trace.objects().unnumbered(object).stream().toArray()) {
        if (trace.isPending(op) && !winners.isEmpty()) {
          add(winners.get(winners.size() - 1), op);
        }
      }
    }
  }

  void collect(Pace pace, Agenda.Intake intake) {
    opsBySites.keySet().removeIf(intake::knows);
    if (opsBySites.isEmpty()) {
      return;
    }
    HappensBefore order = HappensBefore.of(trace, involved::get);
    opsBySites.forEach(
        (sites, instances) ->
            instances.stream()
                .filter(ops -> order.isKept(ops.first) && order.isKept(ops.second))
                .filter(ops -> !order.precedes(ops.first, ops.second))
                .flatMap(ops -> swap(ops, pace).stream())
                .findFirst()
                .ifPresent(
                    attempt -> intake.offer(sites, Tactic.SWAP, sites.first, () -> attempt)));
  }

  private Optional<Attempt> swap(Pair ops, Pace pace) {
    List<Move> chain =
        IntStream.of(ops.second, ops.first)
            .mapToObj(op -> naming.move(op, Step.ANY, true))
            .flatMap(Optional::stream)
            .toList();
    String measure =
        "letting %s go before %s"
            .formatted(
                trace.position(trace.site(ops.second)), trace.position(trace.site(ops.first)));
    String test = trace.goroutines().test(trace.goroutine(ops.first));
    return Optional.of(Attempt.guess(pace.hasty(0).with(chain), test, measure))
        .filter(attempt -> chain.size() == 2);
  }

  /** Pairs each operation with the one before it, passing over unlocks. */
  private void addNeighbours(Ops ops) {
    int previous = NONE;
    for (int i = 0; i < ops.size(); i++) {
      int op = ops.get(i);
      if (trace.kind(op) != Kind.UNLOCK && trace.kind(op) != Kind.READ_UNLOCK) {
        if (previous != NONE && !(isRead(previous) && isRead(op))) {
          add(previous, op);
        }
        previous = op;
      }
    }
  }

  private boolean isRead(int op) {
    return trace.kind(op) == Kind.READ_LOCK;
  }

  private void add(int first, int second) {
    if (trace.goroutine(first) == trace.goroutine(second)
        || !naming.isSteerable(first)
        || !naming.isSteerable(second)) {
      return;
    }
    List<Pair> instances =
        opsBySites.computeIfAbsent(
            new Pair(trace.site(first), trace.site(second)), sites -> new ArrayList<>());
    if (instances.size() < INSTANCES) {
      instances.add(new Pair(first, second));
      involved.set(first);
      involved.set(second);
    }
  }
}
