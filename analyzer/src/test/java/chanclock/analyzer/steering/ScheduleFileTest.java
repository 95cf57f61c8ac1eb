package chanclock.analyzer.steering;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import chanclock.analyzer.result.FindingKind;
import chanclock.analyzer.result.SchedulerClock;
import chanclock.analyzer.result.Step;
import chanclock.trace.LibraryCalls;
import chanclock.trace.ToolException;
import chanclock.trace.proto.Kind;
import chanclock.trace.proto.Program;
import chanclock.trace.proto.Site;
import chanclock.trace.proto.SourceFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ScheduleFileTest {
  private static final Path VERSION_1 = Path.of("src/test/resources/schedules/version-1.json");
  private static final Path VERSION_2 = VERSION_1.resolveSibling("version-2.json");
  private static final String GO = "\tgo func() { x <- 1 }()";
  private static final String CLOSE = "\tclose(x)";

  @TempDir Path folder;

  /** A program whose sites count from 101, ten lines apart. */
  private static Program program(String... sources) {
    SourceFile.Builder file = SourceFile.newBuilder().setPath("main.go").setFirstSite(101);
    int line = 0;
    for (int i = 0; i < sources.length; i++) {
      line = i > 0 && sources[i].equals(sources[i - 1]) ? line : 10 * (i + 1);
      file.addSites(Site.newBuilder().setFunction("main").setSource(sources[i]).setLine(line));
    }
    return Program.newBuilder().addFiles(file).build();
  }

  private static Schedule schedule(int go, int send, int close) {
    Point closing = new Point(Kind.CLOSE, close, 0);
    Plan plan =
        Plan.free(2500, 150)
            .withNoise(7)
            .with(Rule.pause(closing, 100, true))
            .with(
                List.of(
                    new Move("m", closing, Step.ANY, false),
                    new Move("m/g" + go + ".4", new Point(Kind.SEND, send, 0), Step.ANY, true)));
    return new Schedule(
        Optional.of(FindingKind.SEND_ON_CLOSED),
        "The send on x panics.",
        "example.test",
        List.of("TestRaces"),
        List.of(plan),
        9000);
  }

  /** It has each kind of line that version 2 added. */
  private static Schedule timing(int go, int send, int close) {
    Hold hold = new Hold("t54/g" + go + ".0", new Point(Kind.SEND, send, 1), 30, true);
    Policy policy =
        Policy.DEFAULT.on(SchedulerClock.VIRTUAL).withDelay(20).withHolds(List.of(hold));
    Plan real = schedule(go, send, close).plans().get(0);
    return new Schedule(
        Optional.of(FindingKind.TIMING),
        "T fails if a goroutine is late: got 0",
        "example.test",
        List.of("T"),
        List.of(real.with(policy), real),
        9000);
  }

  @Test
  void version2OpensWholeAndFollowsMovedLines() {
    assertThat(ScheduleFile.read(VERSION_2).fit(program("y <- 1", CLOSE, GO, GO)))
        .isEqualTo(new ScheduleFile.Fitted(timing(103, 104, 102), List.of()));
  }

  @Test
  void theWriterWritesVersion2() {
    Path file = folder.resolve("schedule.json");
    ScheduleFile.write(file, timing(101, 102, 103), program(GO, GO, CLOSE));

    assertThat(file).hasSameTextualContentAs(VERSION_2);
  }

  @Test
  void version1OpensWholeAndFollowsMovedLines() {
    assertThat(ScheduleFile.read(VERSION_1).fit(program("y <- 1", CLOSE, GO, GO)))
        .isEqualTo(new ScheduleFile.Fitted(schedule(103, 104, 102), List.of()));
  }

  @Test
  void version1IsNotMisledByLibraryCallsOnItsLines() {
    SourceFile.Builder file = program(CLOSE, CLOSE, GO, GO).getFiles(0).toBuilder();
    file.setSites(0, file.getSites(0).toBuilder().setMethod(LibraryCalls.METHOD));
    assertThat(ScheduleFile.read(VERSION_1).fit(Program.newBuilder().addFiles(file).build()))
        .isEqualTo(new ScheduleFile.Fitted(schedule(103, 104, 102), List.of()));
  }

  @Test
  void whatIsWrittenIsReadBack() {
    Path file = folder.resolve("new/schedule.json");
    ScheduleFile.write(file, schedule(101, 102, 103), program(GO, GO, CLOSE));

    assertThat(ScheduleFile.read(file).fit(program(GO, GO, CLOSE)).schedule())
        .isEqualTo(schedule(101, 102, 103));
  }

  @Test
  void stepsAtOperationsThatAreGoneAreLeftOutAndNamed() {
    ScheduleFile.Fitted fitted = ScheduleFile.read(VERSION_1).fit(program(CLOSE));

    assertThat(fitted.missing()).containsExactly("main.go:10 `go func() { x <- 1 }()`");
    assertThat(fitted.schedule().plans().get(0).chains().get(0))
        .extracting(Move::goroutine)
        .containsExactly("m");
    assertThatThrownBy(() -> ScheduleFile.read(VERSION_1).fit(program("y <- 1")))
        .hasMessageContaining("no longer fits");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "Schedule\": 1 | Schedule\": 3 | has version 3, and this chanclock reads up to 2",
        "chanclockSchedule | version | not a chanclock schedule",
        "\"plans\": [ | \"plans\": { | not a chanclock schedule",
        "\"sites\" | \"places\" | \"sites\" is missing",
        "m/g2.4 | m/g9.4 | there is no site 9",
        "step m 10 | step m 99 | not an operation",
        "\"chain\", | \"\", | not part of a plan",
        "send-on-closed | surprise | is surprise, which this chanclock does not know"
      })
  void aDamagedOrNewerFileIsRefusedByName(String from, String to, String cause) throws IOException {
    Path file = folder.resolve("edited.json");
    Files.writeString(file, Files.readString(VERSION_1).replace(from, to));

    assertThatThrownBy(() -> ScheduleFile.read(file))
        .isInstanceOf(ToolException.class)
        .hasMessageContainingAll("edited.json", cause);
  }
}
