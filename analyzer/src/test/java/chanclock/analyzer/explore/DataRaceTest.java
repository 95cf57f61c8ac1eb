package chanclock.analyzer.explore;

import static org.assertj.core.api.Assertions.assertThat;

import chanclock.analyzer.model.TraceBuilder;
import chanclock.analyzer.result.Cause;
import chanclock.analyzer.result.Finding;
import chanclock.analyzer.result.FindingKind;
import chanclock.analyzer.result.Frame;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DataRaceTest {
  private static final String REPORT =
      """
      ==================
      WARNING: DATA RACE
      Read at 0x00c000012128 by goroutine 7:
        runtime.mapaccess1()
            /go/src/runtime/map.go:10 +0x0
        main.(*Cache[go.shape.interface {}]).Get()
            /project/main.go:12 +0x3a
        example/.chanclock/tracer.Go.func1()
            /project/.chanclock/tracer/go.go:5 +0x1

      Previous write at 0x00c000012128 by main goroutine:
        main.main()
            /project/main.go:20 +0x44

      Goroutine 7 (running) created at:
        main.main()
            /project/main.go:5 +0x1
      ==================
      """;

  private static Finding race(String journal, String output) {
    TraceBuilder run = new TraceBuilder();
    run.main().withRuntimeId(1).at(5).go().withRuntimeId(6);
    return Failures.in(Runs.failed(run.build(), journal, output)).orElseThrow();
  }

  @ParameterizedTest
  @ValueSource(strings = {"\n", "\r\n"})
  void theFirstReportGivesBothAccessesWithoutTheTracersFrames(String newline) {
    Finding race =
        race("", ("=== RUN\n" + REPORT + REPORT.replace(":12", ":13")).replace("\n", newline));

    assertThat(race.message()).isEqualTo("The program has a data race in another schedule.");
    assertThat(Runs.places(race))
        .containsExactly("read main.go:12 in goroutine 2", "write main.go:20 in main");
    assertThat(race.locations().get(0).stack())
        .extracting(Frame::function)
        .containsExactly("runtime.mapaccess1", "main.(*Cache[go.shape.interface {}]).Get");
  }

  @Test
  void aRaceIsAFailureEvenAfterADelayOrACleanExit() {
    assertThat(race("C 5000\nE 1 0\n", REPORT))
        .extracting(Finding::kind, Finding::cause)
        .containsExactly(FindingKind.FAILURE, Cause.DATA_RACE);
  }

  @Test
  void aGoroutineThatRecordedNothingGetsANumberOfItsOwn() {
    assertThat(Runs.places(race("", REPORT.replace("goroutine 7", "goroutine 99"))))
        .startsWith("read main.go:12 in goroutine 3");
  }

  @Test
  void aRaceIsTheSameWhicheverAccessCameFirst() {
    Finding race = race("", REPORT);
    Finding reversed =
        race.withLocations(List.of(race.locations().get(1), race.locations().get(0)));

    assertThat(Failures.isSame(race, reversed)).isTrue();
    assertThat(Failures.isSame(race, race("", REPORT.replace(":20", ":21")))).isFalse();
  }
}
