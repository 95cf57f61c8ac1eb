package chanclock.analyzer.explore;

import chanclock.analyzer.result.Finding;
import chanclock.analyzer.result.Step;
import chanclock.analyzer.steering.Plan;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/**
 * Finds the fewest constraints under which a bug still shows, by delta debugging (Zeller and
 * Hildebrandt, TSE 2002). Its first trials look for any set that works, those without delays first.
 */
final class Shrinker {
  /** The search keeps what it has after so many trials, or so long. */
  private static final int MAX_TRIALS = 150;

  private static final long MAX_MILLIS = 5000;

  /**
   * A plan to try.
   *
   * @param constraints what it consists of; empty for the plan that found the bug
   */
  private record Trial(Plan base, Optional<List<Constraint>> constraints) {
    Plan plan() {
      Plan plan = base;
      for (Constraint constraint : constraints.orElse(List.of())) {
        plan = constraint.addTo(plan);
      }
      return plan;
    }
  }

  /**
   * A run that showed the bug again.
   *
   * @param witness its forced switches; empty if the plan could not be taken apart
   */
  record Result(Finding finding, Plan plan, Optional<List<Step>> witness) {}

  private final Function<Rerun, Optional<Finding>> shownBy;
  private final Deque<Trial> openings = new ArrayDeque<>();

  private Optional<Trial> current = Optional.empty();
  private Optional<Trial> smallest = Optional.empty();
  private Optional<Result> result = Optional.empty();
  private int chunkSize;
  private int chunkStart;
  private int trials;
  private long millis;

  /**
   * @param shownBy the bug as a run shows it, if it does
   */
  Shrinker(Rerun found, Plan plan, Pace pace, Function<Rerun, Optional<Finding>> shownBy) {
    this.shownBy = shownBy;
    Constraints constraints = new Constraints(found);
    Plan prompt = pace.exactPlan(0);
    Plan patient = pace.exactPlan(Constraints.millis(found.delayMicros()));
    Set<Trial> candidates = new LinkedHashSet<>(List.of(trial(prompt, List.of())));
    if (constraints.isSmallEnough()) {
      candidates.add(trial(prompt, constraints.ofRaces(false)));
      candidates.add(trial(prompt, constraints.ofSwitches(false)));
      if (found.delayMicros() > 0) {
        candidates.add(trial(patient, constraints.ofRaces(true)));
        candidates.add(trial(patient, constraints.ofSwitches(true)));
      }
    }
    if (plan.policy().order().isEmpty()) {
      candidates.add(new Trial(plan, Optional.empty()));
    }
    openings.addAll(candidates);
  }

  /** Returns the next plan to try, or nothing while a trial is under way or once all are done. */
  Optional<Plan> next() {
    if (current.isPresent() || isFinished()) {
      return Optional.empty();
    }
    current = Optional.of(smallest.map(this::withoutChunk).orElseGet(openings::remove));
    return current.map(Trial::plan);
  }

  /** Takes in the run of the last plan, if it left a trace. */
  void learn(Optional<Rerun> run) {
    Trial trial = current.orElseThrow();
    current = Optional.empty();
    trials++;
    millis += run.map(Rerun::millis).orElse(0L);
    Optional<Finding> shown = run.flatMap(shownBy).filter(this::isAsStrong);
    if (shown.isPresent()) {
      chunkSize = smallest.isEmpty() ? (sizeOf(trial) + 1) / 2 : chunkSize;
      smallest = Optional.of(trial);
      Optional<List<Step>> witness =
          trial.constraints().map(forced -> new ForcedSwitches(run.orElseThrow()).of(forced));
      result = Optional.of(new Result(shown.get(), trial.plan(), witness));
    } else if (smallest.isPresent()) {
      chunkStart += chunkSize;
    }
    if (smallest.isPresent() && chunkStart >= sizeOf(smallest.get())) {
      chunkStart = 0;
      chunkSize = chunkSize == 1 ? 0 : (Math.min(chunkSize, sizeOf(smallest.get())) + 1) / 2;
    }
  }

  boolean isFinished() {
    return smallest.isEmpty()
        ? openings.isEmpty() && current.isEmpty()
        : chunkSize == 0
            || sizeOf(smallest.get()) <= 1
            || trials >= MAX_TRIALS
            || millis > MAX_MILLIS;
  }

  /** The smallest plan so far that has shown the bug again. */
  Optional<Result> result() {
    return result;
  }

  /** A failure that needs no delay must not be traded for a shorter one that does. */
  private boolean isAsStrong(Finding shown) {
    return !shown.kind().isHazard()
        || result.map(it -> it.finding().kind().isHazard()).orElse(true);
  }

  private Trial withoutChunk(Trial whole) {
    List<Constraint> rest = new ArrayList<>(whole.constraints().orElseThrow());
    rest.subList(chunkStart, Math.min(chunkStart + chunkSize, rest.size())).clear();
    return trial(whole.base(), rest);
  }

  private static Trial trial(Plan base, List<Constraint> constraints) {
    return new Trial(base, Optional.of(constraints));
  }

  private static int sizeOf(Trial trial) {
    return trial.constraints().map(List::size).orElse(0);
  }
}
