package chanclock.analyzer.explore;

import chanclock.trace.proto.Program;
import chanclock.trace.proto.SourceFile;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.IntPredicate;

/** What the strategies of one test share: the guesses made so far, and the random numbers. */
final class Guesses {
  private final Random random;
  private final IntPredicate isOurs;
  private final BitSet dependencySites = new BitSet();
  private final Set<Object> keys = new HashSet<>();
  private final List<Attempt> lowPriority = new ArrayList<>();

  /**
   * @param isOurs picks, by a hash, the guesses that belong to this shard
   */
  Guesses(Program program, long seed, IntPredicate isOurs) {
    this.random = new Random(seed);
    this.isOurs = isOurs;
    for (SourceFile file : program.getFilesList()) {
      int from = file.getFirstSite();
      dependencySites.set(from, from + file.getSitesCount(), file.getDependency());
    }
  }

  /** Whether this shard does the work that cannot be divided. */
  boolean isFirstShard() {
    return isOurs.test(0);
  }

  boolean contains(Object key) {
    return keys.contains(key);
  }

  /**
   * Adds a guess to a strategy's queue, unless it was made before or belongs to another shard. A
   * guess inside a dependency or at a later iteration goes to {@link #lowPriority} instead.
   */
  void offer(Guess guess, FinishedRun source, List<Attempt> queue) {
    if (!keys.add(guess.key())) {
      return;
    }
    // Code that only a steered run reached needs that run's plan too. Other shards may never make
    // that run, so such a guess is always ours.
    Optional<Attempt> prefix = source.prefix();
    Attempt attempt = guess.attempt().get();
    if (prefix.isPresent() || isOurs.test(attempt.measures().hashCode())) {
      boolean isLowPriority = guess.isLaterIteration() || dependencySites.get(guess.site());
      (isLowPriority ? lowPriority : queue).add(prefix.map(it -> it.plus(attempt)).orElse(attempt));
    }
  }

  /** Removes a random guess from a queue. */
  Attempt take(List<Attempt> queue) {
    return queue.remove(random.nextInt(queue.size()));
  }

  /** The queue of {@link LowPriorityStrategy}. */
  List<Attempt> lowPriority() {
    return lowPriority;
  }

  Random random() {
    return random;
  }
}
