package chanclock.analyzer.predict;

import static org.assertj.core.api.Assertions.assertThat;

import chanclock.analyzer.model.Actor;
import chanclock.analyzer.model.TraceBuilder;
import org.junit.jupiter.api.Test;

/** Panics and missed Adds under other schedules. */
class MisusePredictionTest {
  private final TraceBuilder run = new TraceBuilder();
  private final Actor main = run.main();

  @Test
  void twoPollsBothFindTheChannelOpen() {
    pollAndClose();

    assertThat(Predictions.findings(run)).containsExactly("close-of-closed 10 13");
    assertThat(Predictions.witness(run.build()))
        .endsWith("13 closes quit, as does the other goroutine, and the second close panics");
  }

  @Test
  void aPollInAnotherFunctionMayHaveOtherCallers() {
    pollAndClose();

    assertThat(
            Predictions.findings(
                run, site -> site.setFunction(site.getLine() == 13 ? "halt" : "halted")))
        .isEmpty();
  }

  @Test
  void aSendAndACloseUnderOneLock() {
    main.make("events", 1).go().lock("mu").at(1).send("events").unlock("mu").end();
    main.lock("mu").at(2).close("events").unlock("mu");

    assertThat(Predictions.findings(run)).isEmpty();
  }

  @Test
  void aCloseAfterALockIsOnlyACandidate() {
    main.make("events", 1).go().at(1).send("events").lock("mu").unlock("mu").end();
    main.lock("mu").unlock("mu").at(2).close("events");

    assertThat(Predictions.findings(run)).isEmpty();
    assertThat(Predictions.candidates(run)).containsExactly("send-on-closed 1 2");
  }

  @Test
  void aPlainRaceGetsTheChoicesThatLeadToIt() {
    main.make("go", 1).make("other", 0).make("out", 1).at(1).send("go");
    main.go().at(10).select(0, "go?", "other?").at(2).send("out").end();
    main.at(3).close("out");

    assertThat(Predictions.witness(run.returned().build()))
        .containsExactly("11 receives from go", "3 closes out", "2 sends on out, and panics");
  }

  @Test
  void anAddInsideTheWorker() {
    main.go().at(1).add("wg", 1).add("wg", -1).end();
    main.at(2).await("wg");

    assertThat(Predictions.findings(run)).containsExactly("waitgroup-misuse 1 2");
  }

  @Test
  void aWorkerWhoseAddComesAfterItsGoStatement() {
    Actor first = main.add("wg", 1).go();
    Actor second = main.go();
    main.at(1).add("wg", 1);
    first.at(2).add("wg", -1).end();
    second.at(2).add("wg", -1).end();

    assertThat(Predictions.findings(run)).containsExactly("waitgroup-misuse 1 2");
  }

  @Test
  void anotherGoroutinesAddDoesNotCoverAWorker() {
    Actor parent = main.go();
    main.at(1).add("wg", 1);
    parent.go().at(2).add("wg", -1).end();
    parent.end();

    assertThat(Predictions.findings(run)).containsExactly("waitgroup-misuse 1 2");
  }

  @Test
  void anAddThatAnEarlierOneCovers() {
    Actor worker = main.add("wg", 1).go().add("wg", 1);
    worker.go().add("wg", -1).end();
    worker.add("wg", -1).end();
    main.await("wg");

    assertThat(Predictions.findings(run)).isEmpty();
  }

  @Test
  void anAddAfterTheGoStatement() {
    Actor worker = main.go();
    main.at(1).add("wg", 1);
    worker.at(2).add("wg", -1).end();
    main.await("wg");

    assertThat(Predictions.findings(run)).containsExactly("waitgroup-misuse 1 2");
    assertThat(Predictions.witness(run.build()))
        .containsExactly("2 calls Done on wg, and panics", "1 only then adds to wg");
  }

  @Test
  void anAddRacesWithWaitInABubbleToo() {
    Actor root = run.test(main, "TestFake").edit(event -> event.setValue(1));
    root.go().add("wg", 1).add("wg", -1).end();
    root.await("wg").end();

    assertThat(Predictions.findings(run)).hasSize(1);
  }

  @Test
  void aHandlersAddMayHaveBeenWaitedForByItsServer() {
    run.startedBy(main).add("wg", 1).add("wg", -1);
    main.await("wg");

    assertThat(Predictions.findings(run)).isEmpty();
  }

  private void pollAndClose() {
    main.make("quit", 0).go().at(10).select(-1, "quit?").at(13).close("quit").end();
    main.at(10).select(0, "quit?").withDefault();
  }
}
