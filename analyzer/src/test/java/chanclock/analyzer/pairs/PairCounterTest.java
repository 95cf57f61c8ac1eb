package chanclock.analyzer.pairs;

import static chanclock.analyzer.Reports.insights;
import static org.assertj.core.api.Assertions.assertThat;

import chanclock.analyzer.model.Actor;
import chanclock.analyzer.model.Trace;
import chanclock.analyzer.model.TraceBuilder;
import chanclock.analyzer.replay.Replay;
import org.junit.jupiter.api.Test;

class PairCounterTest {
  private final TraceBuilder run = new TraceBuilder();
  private final Actor main = run.main();

  @Test
  void readersContendOnlyWithWriters() {
    main.go().at(1).readLock("mu").readUnlock("mu");
    main.go().at(1).readLock("mu").readUnlock("mu");
    main.at(2).lock("mu");
    assertThat(insights(run)).containsExactly("contention x2 2 1");
  }

  @Test
  void blocksCollectedThroughAQueueOfChannelsHaveNoAlternatives() {
    Actor collector = main.make("queue", 4).go();
    for (int i = 0; i < 4; i++) {
      main.make("block" + i, 1).at(1).send("queue").go().at(2).send("block" + i);
    }
    for (int i = 0; i < 4; i++) {
      collector.at(3).receive("queue").at(4).receive("block" + i);
    }
    assertThat(insights(run)).isEmpty();
  }

  @Test
  void blocksCollectedThroughOneChannelHaveAlternatives() {
    main.make("blocks", 2).go().at(1).send("blocks");
    main.go().at(1).send("blocks");
    main.at(2).receive("blocks").at(2).receive("blocks");
    assertThat(insights(run))
        .containsExactly("contention x1 1", "alternative-communication x1 1 2");
  }

  @Test
  void aCaseThatCouldHaveWon() {
    main.make("x", 0).make("y", 0).go().send("x");
    main.go().at(1).send("y");
    main.at(10).select(0, "x?", "y?").receive("y");
    assertThat(insights(run)).containsExactly("alternative-select-case x1 12 1");
  }

  @Test
  void aCaseThatIsTakenLaterIsNotCalledDead() {
    main.make("x", 0).make("y", 0).go().send("x").send("y");
    main.at(10).select(0, "x?", "y?").at(10).select(1, "x?", "y?");
    assertThat(insights(run)).isEmpty();
  }

  @Test
  void countsGoPastThirtyTwoBits() {
    Actor other = main.make("x", 1 << 20).go();
    for (int i = 0; i < 70_000; i++) {
      main.at(1).send("x");
      other.at(1).send("x");
    }
    assertThat(insights(run)).containsExactly("contention x4900000000 1");
  }

  @Test
  void countingStopsWhenItsStepsRunOut() {
    for (int i = 0; i < 20; i++) {
      main.go().at(1).lock("mu").unlock("mu");
    }
    Trace trace = run.build();
    PairCounter counter = new PairCounter(trace, 30);
    Replay.run(trace, counter);

    assertThat(counter.isExact()).isFalse();
    assertThat(counter.insights().get(0).count()).isBetween(1L, 189L);
  }
}
