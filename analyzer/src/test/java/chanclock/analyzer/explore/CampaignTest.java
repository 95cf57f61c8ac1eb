package chanclock.analyzer.explore;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import chanclock.analyzer.model.Actor;
import chanclock.analyzer.model.Trace;
import chanclock.analyzer.model.TraceBuilder;
import chanclock.analyzer.result.Certainty;
import chanclock.analyzer.result.Finding;
import chanclock.analyzer.steering.DependentTests;
import chanclock.analyzer.steering.Plan;
import chanclock.analyzer.steering.Point;
import chanclock.analyzer.steering.Rule;
import chanclock.trace.proto.Kind;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class CampaignTest {
  private static final String CALIBRATION = "letting each goroutine run until it blocks";

  private static Campaign campaign(TraceBuilder first, boolean explores, long seed) {
    return new Campaign(
        Runs.observe(first, false),
        Runs.PACE,
        new Campaign.Settings(explores, seed, hash -> true),
        finding -> false);
  }

  private static Campaign confirming(TraceBuilder first) {
    return campaign(first, false, 1);
  }

  private static List<String> proven(Campaign campaign) {
    return campaign.proven().stream()
        .map(it -> it.finding().kind().label() + " " + it.finding().certainty() + " " + it.run())
        .toList();
  }

  /** Makes the calibration run, which passes. */
  private static Campaign calibrated(TraceBuilder first) {
    Campaign campaign = confirming(first);
    Attempt attempt = campaign.nextConfirmation().orElseThrow();
    assertThat(attempt.measures()).containsExactly(CALIBRATION);
    assertThat(campaign.nextConfirmation()).isEmpty();
    campaign.learn(attempt, Runs.observe(first, false), 2, "");
    return campaign;
  }

  /** Explores to the end. Every run has a timer, so that no search can cover all orders. */
  private static List<Attempt> explore(Campaign campaign, TraceBuilder program) {
    Observation run = Runs.observe(program.build(), "Y\n", false);
    List<Attempt> attempts = new ArrayList<>();
    for (var it = campaign.nextExploration(); it.isPresent(); it = campaign.nextExploration()) {
      attempts.add(it.get());
      campaign.learn(it.get(), run, attempts.size() + 1, "");
    }
    return attempts;
  }

  private static List<String> explorations(long seed) {
    TraceBuilder program = Runs.twoCriticalSections();
    return Runs.measures(explore(campaign(program, true, seed), program));
  }

  @Test
  void aBugOfTheFirstRunIsProvenWithoutARerun() {
    Campaign campaign = confirming(Runs.leak());

    assertThat(proven(campaign)).containsExactly("leak HAPPENED 1");
    assertThat(campaign.nextConfirmation()).isEmpty();
    assertThat(campaign.nextExploration()).isEmpty();
  }

  @Test
  void testsThatShareAChannelAreRunAgainTogether() {
    TraceBuilder run = new TraceBuilder();
    Actor main = run.main().make("requests", 2);
    run.test(main, "TestStart").at(3).send("requests").end();
    run.test(main, "TestCall").at(5).receive("requests").end();
    run.test(main, "TestOther").make("own", 1).at(7).send("own").at(8).receive("own").end();
    DependentTests tests = new DependentTests(run.returned().build());

    assertThat(tests.with(List.of("TestCall"))).containsExactly("TestCall", "TestStart");
    assertThat(tests.with(List.of("TestOther"))).containsExactly("TestOther");
    assertThat(tests.with(List.of())).isEmpty();
  }

  @Test
  void aRunThatShowsThePredictedPanicConfirmsItAndIsThenShrunk() {
    Campaign campaign = calibrated(Runs.sendThenClose());
    Attempt attempt = campaign.nextConfirmation().orElseThrow();

    campaign.learn(attempt, Runs.observe(Runs.closeThenSend(), true), 3, "panic");

    assertThat(proven(campaign)).containsExactly("send-on-closed CONFIRMED 3");
    assertThat(campaign.proven().get(0).schedule().plans()).contains(attempt.plan());
    assertThat(campaign.unproven()).isEmpty();
    assertThat(campaign.inducedFailures()).isEmpty();

    Attempt shrinking = campaign.nextConfirmation().orElseThrow();
    campaign.learn(shrinking, Runs.observe(Runs.closeThenSend(), true), 4, "panic");

    assertThat(shrinking.plan().holdsNothing()).isTrue();
    assertThat(proven(campaign)).containsExactly("send-on-closed CONFIRMED 3");
    assertThat(campaign.proven().get(0).schedule().plans()).containsExactly(shrinking.plan());
    assertThat(campaign.nextConfirmation()).isEmpty();
  }

  @Test
  void aPredictionIsUnconfirmedOnlyOnceItWasTriedAndGetsThreeRuns() {
    Campaign campaign = calibrated(Runs.sendThenClose());
    assertThat(campaign.unproven())
        .extracting(Finding::certainty)
        .containsExactly(Certainty.POSSIBLE);

    for (int number = 3; number <= 5; number++) {
      Attempt attempt = campaign.nextConfirmation().orElseThrow();
      campaign.learn(attempt, Runs.observe(Runs.sendThenClose(), false), number, "");
    }

    assertThat(campaign.nextConfirmation()).isEmpty();
    assertThat(campaign.unproven())
        .extracting(Finding::certainty)
        .containsExactly(Certainty.UNCONFIRMED);
  }

  @Test
  void aSuppressedPredictionGetsNoRun() {
    Campaign campaign =
        new Campaign(
            Runs.observe(Runs.sendThenClose(), false),
            Runs.PACE,
            new Campaign.Settings(true, 1, hash -> true),
            finding -> true);

    assertThat(campaign.nextConfirmation()).isEmpty();
    assertThat(explore(campaign, Runs.sendThenClose()))
        .hasSize(100)
        .allMatch(it -> it.target().isEmpty());
    assertThat(campaign.unproven()).hasSize(1);
  }

  @Test
  void aNewBugIsProvenOnceAndSaysHowItWasFound() {
    Campaign campaign = confirming(Runs.twoCriticalSections());

    campaign.learn(Runs.named("pausing"), Runs.observe(Runs.leak(), false), 2, "");
    campaign.learn(Runs.named("swapping"), Runs.observe(Runs.leak(), false), 3, "");

    assertThat(proven(campaign)).containsExactly("leak CONFIRMED 2");
    assertThat(campaign.proven().get(0).finding().notes()).contains("Found by pausing.");
  }

  @Test
  void aLeakInARunThatSteeringMadeFailIsNotReported() {
    Campaign campaign = confirming(Runs.twoCriticalSections());

    campaign.learn(Runs.named("pausing"), Runs.observe(Runs.leak(), true), 2, "TestA failed");

    assertThat(campaign.proven()).isEmpty();
    assertThat(campaign.inducedFailures()).hasSize(1);
  }

  @Test
  @SuppressWarnings("deprecation")
  void failuresThatDifferOnlyInNumbersAreOneInducedFailure() {
    Campaign campaign = confirming(Runs.twoCriticalSections());
    Observation failed = Runs.observe(Runs.twoCriticalSections(), true);

    campaign.learn(Runs.named("a"), failed, 2, "took 12 ms");
    campaign.learn(Runs.named("b"), failed, 3, "took 345 ms");
    campaign.learn(Runs.named("c"), failed, 4, "wrong order");

    assertThat(campaign.inducedFailures())
        .extracting(InducedFailure::runs, InducedFailure::cause, it -> it.schedule().message())
        .containsExactly(
            tuple(2, "Found by a.", "took 12 ms"), tuple(1, "Found by c.", "wrong order"));
    assertThat(campaign.mishaps().get(0))
        .isEqualTo(new Mishap(2, "Found by a.", campaign.inducedFailures().get(0).schedule()));
  }

  @Test
  void aFailureThatNoLineExplainsIsExpectedOnlyIfATimerFiredEarly() {
    Campaign campaign = confirming(Runs.twoCriticalSections());
    Trace trace = Runs.twoCriticalSections().build();
    Plan timeout = Runs.PACE.guessPlan().with(Rule.prefer(new Point(Kind.SELECT, 1, 0), 1));
    Attempt attempt = Attempt.guess(timeout, "", "waiting");

    campaign.learn(attempt, Runs.observe(trace, "C 5000\n", true), 2, "timed out");
    assertThat(campaign.inducedFailures()).isEmpty();

    campaign.learn(attempt, Runs.observe(trace, "", true), 3, "wrong case");
    assertThat(campaign.inducedFailures())
        .extracting(it -> it.schedule().message())
        .containsExactly("wrong case");
  }

  @Test
  void explorationTriesEveryGuessOnceInAnOrderThatTheSeedFixes() {
    List<String> runs = explorations(1);

    assertThat(runs)
        .hasSize(100)
        .startsWith(CALIBRATION)
        .isEqualTo(explorations(1))
        .isNotEqualTo(explorations(2));
    assertThat(runs)
        .filteredOn(measures -> !measures.endsWith("random priorities"))
        .containsExactlyInAnyOrder(
            CALIBRATION,
            "pausing after 11",
            "pausing after 21",
            "letting 20 go before 10",
            "pausing after 5",
            "pausing before 5",
            "pausing before 10",
            "pausing before 20");
  }
}
