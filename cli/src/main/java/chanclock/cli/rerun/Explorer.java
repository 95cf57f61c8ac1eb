package chanclock.cli.rerun;

import chanclock.analyzer.explore.Attempt;
import chanclock.analyzer.explore.Campaign;
import chanclock.analyzer.explore.Pace;
import chanclock.analyzer.explore.Rerun;
import chanclock.analyzer.result.Certainty;
import chanclock.analyzer.result.Exploration;
import chanclock.analyzer.steering.Plan;
import chanclock.trace.ToolException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletionService;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorCompletionService;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Function;

/** Keeps the cores busy with the runs that the campaigns ask for. */
public final class Explorer {
  /** Is called after each finished run. */
  public interface Listener {
    void progressed(int runs, int proven);
  }

  private record Job(Campaign campaign, Attempt attempt, Pace pace) {}

  private record Finished(Job job, int number, Optional<Rerun> result) {}

  private final List<Campaign> campaigns;
  private final Rerunner rerunner;
  private final Budget budget;
  private int started = 1; // The first run was the user's own.

  Explorer(List<Campaign> campaigns, Rerunner rerunner, Budget budget) {
    this.campaigns = new ArrayList<>(campaigns);
    this.rerunner = rerunner;
    this.budget = budget;
  }

  Exploration run(Listener listener) {
    ExecutorService workers = Executors.newFixedThreadPool(budget.jobs());
    try {
      CompletionService<Finished> runs = new ExecutorCompletionService<>(workers);
      for (int finished = 1; ; finished++) {
        while (started - finished < budget.jobs() && startNext(runs)) {
          started++;
        }
        if (started == finished) {
          return new Exploration(started, isExhausted());
        }
        Finished run = runs.take().get();
        run.job().campaign().learn(run.job().attempt(), run.result(), run.number());
        int proven = campaigns.stream().mapToInt(campaign -> campaign.proven().size()).sum();
        listener.progressed(finished + 1, proven);
      }
    } catch (ExecutionException e) {
      if (e.getCause() instanceof RuntimeException failure) {
        throw failure;
      }
      throw (Error) e.getCause();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new ToolException("interrupted", e);
    } finally {
      workers.shutdownNow();
    }
  }

  private boolean startNext(CompletionService<Finished> runs) {
    Optional<Job> next = budget.hasTime() ? nextJob(started < budget.runs()) : Optional.empty();
    int number = started + 1;
    return next.map(job -> runs.submit(() -> new Finished(job, number, perform(job)))).isPresent();
  }

  private boolean isExhausted() {
    return campaigns.stream().allMatch(Campaign::hasCoveredAllOrders)
        && campaigns.stream()
            .flatMap(it -> it.unproven().stream())
            .noneMatch(it -> !budget.hasTime() && it.certainty() == Certainty.POSSIBLE);
  }

  private Optional<Rerun> perform(Job job) {
    Plan plan = job.attempt().plan();
    return rerunner.run(
        new Rerunner.Request(
            job.campaign().mainPackage(),
            job.attempt().tests(),
            plan,
            job.pace().limit(plan),
            job.pace().quietMillis(),
            Rerunner.Streams.HIDDEN));
  }

  private Optional<Job> nextJob(boolean mayExplore) {
    Optional<Job> confirmation = ask(Campaign::nextConfirmation);
    if (confirmation.isPresent() || !mayExplore) {
      return confirmation;
    }
    campaigns.sort(Comparator.comparingDouble(Campaign::rank));
    return ask(Campaign::nextExploration);
  }

  private Optional<Job> ask(Function<Campaign, Optional<Attempt>> question) {
    for (Campaign campaign : campaigns) {
      Optional<Attempt> attempt = question.apply(campaign);
      if (attempt.isPresent()) {
        return Optional.of(new Job(campaign, attempt.get(), campaign.paceOf(attempt.get())));
      }
    }
    return Optional.empty();
  }
}
