package chanclock.analyzer.hazards;

import chanclock.analyzer.model.Trace;
import chanclock.analyzer.util.IntPair;
import chanclock.trace.proto.Kind;
import com.carrotsearch.hppc.BitMixer;
import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.LongHashSet;
import java.util.ArrayList;
import java.util.List;

/**
 * The places where a goroutine waits for a lock while it holds one: the edges of lockdep's graph.
 */
final class Nestings {
  /**
   * One instance of a nesting.
   *
   * @param guards what else was held
   */
  record Nesting(int outer, int inner, List<String> guards) {}

  private Nestings() {}

  /** One for each combination of call stacks and classes of lock. */
  static List<Nesting> of(Run run) {
    List<Nesting> found = new ArrayList<>();
    LongHashSet seen = new LongHashSet();
    run.locks.forEachNested(
        (op, held) -> {
          long fingerprint = fingerprint(run, op, held);
          // A TryLock never waits, and a lock that is being built cannot be contended.
          if (!seen.contains(fingerprint)
              && !run.trace.isTryLock(op)
              && !run.isUnderConstruction(op)) {
            seen.add(fingerprint);
            addAll(run, op, held, found);
          }
        });
    return found;
  }

  private static void addAll(Run run, int inner, IntArrayList held, List<Nesting> found) {
    Trace trace = run.trace;
    for (int i = 0; i < held.size() && !run.isTestCode(inner); i++) {
      int outer = held.get(i);
      if (trace.kind(outer) != Kind.ONCE
          && !run.isTestCode(outer)
          && !run.isUnderConstruction(outer)) {
        found.add(
            new Nesting(
                outer, inner, run.guards(inner, held, trace.object(outer), trace.object(inner))));
      }
    }
  }

  /** A hash will do, since a collision only loses one nesting, and a loop must not allocate. */
  private static long fingerprint(Run run, int op, IntArrayList held) {
    long hash = mix(0, run, op);
    for (int i = 0; i < held.size(); i++) {
      boolean isSameLock = run.trace.object(held.get(i)) == run.trace.object(op);
      hash = mix(hash + (isSameLock ? 1 : 0), run, held.get(i));
    }
    return hash;
  }

  private static long mix(long hash, Run run, int op) {
    Trace trace = run.trace;
    long place = BitMixer.mix64(hash + IntPair.pack(trace.site(op), trace.stackId(op)));
    return BitMixer.mix64(place + trace.objects().className(trace.object(op)).hashCode());
  }
}
