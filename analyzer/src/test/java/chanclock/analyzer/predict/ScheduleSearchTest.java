package chanclock.analyzer.predict;

import static org.assertj.core.api.Assertions.assertThat;

import chanclock.analyzer.Analyzer;
import chanclock.analyzer.model.Actor;
import chanclock.analyzer.model.Trace;
import chanclock.analyzer.model.TraceBuilder;
import chanclock.analyzer.result.ClockListing;
import chanclock.analyzer.result.Report;
import chanclock.analyzer.result.ScheduleListing;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/** The examples of the paper's first appendix, and the limit. */
class ScheduleSearchTest {
  private final TraceBuilder run = new TraceBuilder();
  private final Actor main = run.main();

  @Test
  void bufferOneHasTwoSchedulesWithTheirClocks() {
    Actor helper = main.make("x", 1).go();
    main.at(3).send("x").at(4).receive("x");
    helper.at(1).send("x").at(2).receive("x").end();

    assertThat(schedules(SearchLimit.DEFAULT).schedules())
        .map(
            schedule ->
                schedule.clocks().entries().stream()
                    .filter(entry -> entry.position().line() <= 4)
                    .sorted(Comparator.comparing(ClockListing.Entry::position))
                    .map(entry -> entry.post().toString())
                    .collect(Collectors.joining()))
        .containsExactly("[4, 2][4, 3][3, 0][4, 0]", "[1, 2][1, 3][3, 3][4, 3]");
  }

  @Test
  void theStrategyLeavesOneOrderForOneReceiver() {
    main.make("x", 2).go().send("x").end();
    main.go().send("x").end();
    main.receive("x").receive("x");

    ScheduleListing listing = schedules(SearchLimit.DEFAULT);
    assertThat(listing.schedules()).hasSize(1);
    assertThat(listing.stuck()).isZero();
  }

  @Test
  void ordersOnDifferentChannelsAreNotMultipliedByTheirInterleavings() {
    main.make("x", 1).make("y", 1);
    for (String channel : List.of("x", "x", "y", "y")) {
      main.go().send(channel).receive(channel).end();
    }

    assertThat(schedules(SearchLimit.DEFAULT).schedules()).hasSize(4);
  }

  @Test
  void stuckIsNotDeadlockedWhileAValueCanBeTaken() {
    main.make("x", 1).make("y", 1).go().send("x").send("y").end();
    main.go().receive("x").end();
    main.go().send("x").end();
    main.receive("y").receive("x");

    assertThat(Predictions.findings(run)).isEmpty();
    assertThat(Analyzer.schedules(run.build(), SearchLimit.DEFAULT).stuck()).isEqualTo(1);
  }

  @Test
  void completelyStuckIsADeadlock() {
    completelyStuck().end();

    assertThat(Predictions.findings(run)).containsExactly("deadlock 1 5 7");
  }

  @Test
  void unlessAGoroutineWhoseTraceHasEndedCouldGoOn() {
    completelyStuck();

    assertThat(Predictions.findings(run)).isEmpty();
  }

  @Test
  void aSearchThatIsCutShortSaysSo() {
    completelyStuck().end();
    Trace trace = run.returned().build();

    assertThat(Analyzer.analyze(trace).warnings()).isEmpty();
    Report report = Analyzer.analyze(trace, SearchLimit.of(10));
    assertThat(report.findings()).isEmpty();
    assertThat(report.warnings())
        .singleElement()
        .asString()
        .contains("cut short", "--search-limit");
    assertThat(Analyzer.schedules(trace, SearchLimit.of(10)).warnings()).hasSize(1);
  }

  /** Returns the late sender, which has not ended. */
  private Actor completelyStuck() {
    Actor first = main.make("x", 1).make("y", 1).go().at(1).send("x").send("y");
    main.go().at(5).receive("y").receive("x").end();
    Actor late = main.go().send("x");
    first.send("y").end();
    main.at(7).receive("y").receive("x");
    return late;
  }

  private ScheduleListing schedules(SearchLimit limit) {
    return Analyzer.schedules(run.returned().build(), limit);
  }
}
