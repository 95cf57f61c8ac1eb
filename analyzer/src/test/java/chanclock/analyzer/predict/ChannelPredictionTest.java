package chanclock.analyzer.predict;

import static org.assertj.core.api.Assertions.assertThat;

import chanclock.analyzer.model.Actor;
import chanclock.analyzer.model.TraceBuilder;
import chanclock.trace.proto.Kind;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Goroutines left without a partner, and the look-alikes that are correct. */
class ChannelPredictionTest {
  private static final long SECOND = 1_000_000_000L;

  private final TraceBuilder run = new TraceBuilder();
  private final Actor main = run.main();

  @Test
  void aStopThatWinsStrandsTheClient() {
    serveOnceAndStop();

    assertThat(Predictions.findings(run, Predictions.leaving(12))).containsExactly("leak 1");
    assertThat(Predictions.witness(Facts.add(run, Predictions.leaving(12))))
        .containsExactly("2 closes stop", "12 receives from stop", "1 blocks sending on requests");
  }

  @Test
  void butNotIfTheLoopGoesOnAfterThatCase() {
    serveOnceAndStop();

    assertThat(Predictions.findings(run)).isEmpty();
    assertThat(Predictions.candidates(run)).containsExactly("leak 1");
  }

  @Test
  void norIfACallerRepeatsTheSelect() {
    serveOnceAndStop();

    assertThat(Predictions.findings(run, Predictions.leaving(11, 12))).isEmpty();
  }

  @Test
  void norIfTheClientWatchesTheStopToo() {
    main.make("jobs", 0).make("stop", 0).go().select(0, "jobs!", "stop?").end();
    main.go().select(0, "jobs?", "stop?").end();
    main.close("stop");

    assertThat(Predictions.findings(run, site -> site.setLeaves(true))).isEmpty();
  }

  @Test
  void norIfTheChannelIsDrainedLater() {
    Actor producer = main.make("jobs", 0).make("stop", 0).go().send("jobs");
    Actor consumer = main.go().select(0, "jobs?", "stop?");
    producer.close("jobs").end();
    consumer.receive("jobs").end();
    main.close("stop");

    assertThat(Predictions.findings(run, site -> site.setLeaves(true))).isEmpty();
  }

  @Test
  void aTimeoutThatWinsStrandsTheWorker() {
    awaitReply(SECOND);

    assertThat(Predictions.findings(run, Predictions.leaving(12))).containsExactly("leak 1");
  }

  @Test
  void butNotOneThatIsFarOff() {
    awaitReply(60 * SECOND);

    assertThat(Predictions.findings(run, Predictions.leaving(12))).isEmpty();
  }

  @Test
  void aSignalThatIsLostIfNobodyWaitsYet() {
    Actor waiter = main.make("wake", 0).go();
    main.at(10).select(0, "wake!").withDefault();
    waiter.at(1).receive("wake").end();

    assertThat(Predictions.findings(run, Predictions.leaving(10))).containsExactly("leak 1");
  }

  @Test
  void aSelectThatTakesTheOnlySlot() {
    main.make("errors", 1).go().at(1).send("errors").end();
    main.at(10).select(-1, "errors!");

    assertThat(Predictions.findings(run, Predictions.leaving(11))).containsExactly("leak 1");
  }

  @Test
  void butNotASlotThatIsGivenBack() {
    Actor holder = main.make("slots", 1).go().send("slots");
    main.at(10).select(-1, "slots!");
    holder.receive("slots").end();

    assertThat(Predictions.findings(run, Predictions.leaving(11))).isEmpty();
  }

  @Test
  void anotherPairingSkipsTheRelay() {
    main.make("x", 0).go().send("x").end();
    main.go().at(1).receive("x").send("x").end();
    main.receive("x");

    assertThat(Predictions.findings(run, site -> site.setDiscards(true))).containsExactly("leak 1");
  }

  @Test
  void aServerAnswersOnWhicheverChannelItIsSent() {
    Actor server = main.make("requests", 0).go();
    for (String reply : List.of("first", "second")) {
      Actor client = main.go().make(reply, 0).at(1).send("requests");
      server.at(3).receive("requests").at(4).send(reply);
      client.at(2).receive(reply).end();
    }
    server.end();

    assertThat(Predictions.findings(run)).isEmpty();
  }

  @Test
  void aPoolOfWorkersWithASemaphore() {
    main.make("jobs", 0).make("results", 0).make("slots", 2);
    List<Actor> workers = List.of(main.go(), main.go(), main.go());
    for (int i = 0; i < 9; i++) {
      main.at(1).send("jobs");
      workers
          .get(i % 3)
          .at(2)
          .receive("jobs")
          .at(3)
          .send("slots")
          .at(4)
          .receive("slots")
          .at(5)
          .send("results");
      main.at(6).receive("results");
    }
    main.close("jobs");
    workers.forEach(worker -> worker.at(2).receive("jobs").end());

    assertThat(Predictions.findings(run, site -> site.setDiscards(site.getLine() == 4))).isEmpty();
  }

  private void serveOnceAndStop() {
    main.make("requests", 0).make("stop", 0).go().at(1).send("requests").end();
    Actor server = main.go().at(10).select(0, "requests?", "stop?");
    main.at(2).close("stop");
    server.at(10).select(1, "requests?", "stop?").end();
  }

  private void awaitReply(long timeout) {
    main.make("reply", 0).go().at(1).send("reply").end();
    main.numbered(Kind.TIMER_SET, "timer", timeout).at(10).select(0, "reply?", "timer?");
  }
}
