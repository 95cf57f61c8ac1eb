package chanclock.analyzer;

import static org.assertj.core.api.Assertions.assertThat;

import chanclock.analyzer.NaiveRules.Event;
import chanclock.analyzer.model.Trace;
import chanclock.analyzer.predict.SearchLimit;
import chanclock.analyzer.result.ClockListing.Entry;
import chanclock.analyzer.result.Summary;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The real analyzer agrees with the naive rules, for clock tries of one, two and three levels. */
class NaiveRulesTest {
  @ParameterizedTest
  @CsvSource({"2, 30, 150", "5, 120, 100", "40, 600, 10", "270, 1800, 1"})
  void clocksAndCountsAgree(int goroutines, int steps, int runs) {
    Summary total = Summary.EMPTY;
    for (int seed = 0; seed < runs; seed++) {
      RandomRun run = new RandomRun(seed, goroutines, steps);
      Trace trace = run.trace.build();
      assertClocks(seed, Analyzer.clocks(trace).entries(), run.naive);
      // The rules say nothing of other schedules.
      Summary real = Analyzer.analyze(trace, SearchLimit.of(1)).summary();
      assertThat(List.of(real.mp(), real.ac(), real.asc(), real.sc()))
          .as("MP, AC, ASC and SC for seed %s", seed)
          .containsExactly(
              run.naive.contention(),
              run.naive.alternativeCommunications(),
              run.naive.alternativeSelectCases(),
              run.naive.sendsOnClosed());
      total = total.plus(real);
    }
    assertThat(List.of(total.mp(), total.ac(), total.asc(), total.sc())).doesNotContain(0L);
  }

  private static void assertClocks(int seed, List<Entry> entries, NaiveRules naive) {
    List<Event> events =
        naive.events.stream().sorted(Comparator.comparingInt(event -> event.goroutine)).toList();
    assertThat(entries).hasSameSizeAs(events);
    for (int i = 0; i < events.size(); i++) {
      Entry entry = entries.get(i);
      Event event = events.get(i);
      boolean hasPre = event.action.matches("send|receive|default|lock|read lock|wait");
      assertThat(List.of(entry.position().line(), entry.pre(), entry.post()))
          .as("seed %s, entry %s: %s", seed, i, entry.operation())
          .isEqualTo(List.of(event.line, boxed(hasPre ? event.pre : null), boxed(event.post)));
    }
  }

  private static List<Integer> boxed(int[] clock) {
    return clock == null ? List.of() : Arrays.stream(clock).boxed().toList();
  }
}
