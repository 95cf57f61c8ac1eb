package chanclock.analyzer.explore;

import chanclock.analyzer.model.Trace;
import chanclock.analyzer.steering.Naming;
import chanclock.trace.proto.SourceFile;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.Supplier;

/**
 * The guesses that have not been tried. Each trace adds its own; once all are tried, they are
 * combined at random, until that too stops turning up anything new.
 */
final class Agenda {
  private static final int FRUITLESS_MIXES = 12;
  private static final int MIX_EVERY = 6;

  /** A plan of so many measures is not built on. */
  private static final int DEEPEST = 3;

  /** Takes in the guesses from one trace. */
  final class Intake {
    private final Optional<Attempt> wayThere;

    private Intake(Optional<Attempt> wayThere) {
      this.wayThere = wayThere;
    }

    boolean knows(Object signature) {
      return signatures.contains(signature);
    }

    void offer(Object signature, Tactic tactic, int site, Supplier<Attempt> guess) {
      if (signatures.add(signature)) {
        Attempt attempt = guess.get();
        // A guess about code that only a steered run reached needs that run's plan too.
        if (wayThere.isPresent()) {
          attempt = wayThere.get().plus(attempt);
        }
        if (wayThere.isPresent() || isOurs.test(attempt.measures().hashCode())) {
          untried.get(dependencySites.get(site) ? Tactic.LONG_SHOT : tactic).add(attempt);
        }
      }
    }
  }

  private final Pace pace;
  private final Random random;
  private final IntPredicate isOurs;
  private final Coverage coverage = new Coverage();
  private final BitSet dependencySites = new BitSet();
  private final Set<Object> signatures = new HashSet<>();
  private final Map<Tactic, List<Attempt>> untried = new EnumMap<>(Tactic.class);
  private final List<Attempt> tried = new ArrayList<>();
  private final List<Attempt> fruitful = new ArrayList<>();
  private int issued;
  private int mixesSinceNews;

  /**
   * @param isOurs picks, by a hash, the guesses that fall to this shard
   */
  Agenda(Trace first, Pace pace, long seed, IntPredicate isOurs) {
    this.pace = pace;
    this.random = new Random(seed);
    this.isOurs = isOurs;
    for (Tactic tactic : Tactic.values()) {
      untried.put(tactic, new ArrayList<>());
    }
    for (SourceFile file : first.program().getFilesList()) {
      int from = file.getFirstSite();
      dependencySites.set(from, from + file.getSitesCount(), file.getDependency());
    }
  }

  void learn(Trace trace, Naming naming, Optional<Attempt> cause) {
    if (!coverage.add(trace)) {
      return;
    }
    mixesSinceNews = 0;
    Optional<Attempt> wayThere = cause.filter(it -> it.measures().size() < DEEPEST);
    wayThere.ifPresent(fruitful::add);
    if (trace.goroutines().count() > 1) {
      Intake intake = new Intake(wayThere);
      new PointGuesses(trace, naming, pace, intake).collect();
      new SwapGuesses(trace, naming).collect(pace, intake);
    }
  }

  Optional<Attempt> next() {
    if (signatures.isEmpty()) {
      return Optional.empty();
    }
    if (issued++ == 0) {
      return Optional.of(Attempt.guess(pace.hasty(0), "", "holding back the exit"));
    }
    List<List<Attempt>> stocked = untried.values().stream().filter(it -> !it.isEmpty()).toList();
    if (stocked.isEmpty()) {
      return mixesSinceNews++ < FRUITLESS_MIXES ? Optional.of(mix()) : Optional.empty();
    }
    if (issued % MIX_EVERY == 0) {
      return Optional.of(mix());
    }
    List<Attempt> guesses = stocked.get(tried.size() % stocked.size());
    tried.add(guesses.remove(random.nextInt(guesses.size())));
    return Optional.of(tried.get(tried.size() - 1));
  }

  /** Random delays everywhere, on top of up to two earlier guesses about the same tests. */
  private Attempt mix() {
    Attempt mix =
        Attempt.guess(
            pace.hasty(0).withNoise(1 + random.nextInt(Integer.MAX_VALUE)), "", "random delays");
    for (List<Attempt> pool : List.of(fruitful, tried)) {
      List<String> tests = mix.tests();
      List<Attempt> fitting =
          pool.stream().filter(it -> tests.isEmpty() || it.tests().equals(tests)).toList();
      if (!fitting.isEmpty() && random.nextInt(3) > 0) {
        mix = fitting.get(random.nextInt(fitting.size())).plus(mix);
      }
    }
    return mix;
  }
}
