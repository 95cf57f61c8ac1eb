package chanclock.cli.launch;

import static org.assertj.core.api.Assertions.assertThat;

import chanclock.analyzer.result.SchedulerClock;
import chanclock.instrumenter.toolchain.GoEnvironment;
import chanclock.instrumenter.toolchain.GoTool;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

class SchedulerBuildTest {
  private static final SchedulerBuild VIRTUAL = new SchedulerBuild(SchedulerClock.VIRTUAL, false);
  private static final SchedulerBuild REAL = new SchedulerBuild(SchedulerClock.REAL, false);
  private static final SchedulerBuild DEBUG = new SchedulerBuild(SchedulerClock.REAL, true);
  private static final String LINKER = "-ldflags=-checklinkname=0";

  /** Its only factory runs {@code go env}, which would tie the test to the installed Go. */
  private static GoTool go(String version, String flags) throws ReflectiveOperationException {
    var constructor = GoTool.class.getDeclaredConstructor(Path.class, GoEnvironment.class);
    constructor.setAccessible(true);
    return constructor.newInstance(
        Path.of(""), new GoEnvironment(version, "", "", "", flags, "", "", "", "", ""));
  }

  @Test
  void onlyTheVirtualClockFakesTimeAndOnlyDebuggingTurnsOptimisationsOff()
      throws ReflectiveOperationException {
    GoTool go = go("go1.25.0", "");

    assertThat(VIRTUAL.addTo(List.of("-race"), go))
        .containsExactly("-race", "-tags=chanclock_scheduler,faketime", LINKER);
    assertThat(REAL.addTo(List.of(), go)).containsExactly("-tags=chanclock_scheduler", LINKER);
    assertThat(DEBUG.addTo(List.of(), go))
        .containsExactly("-tags=chanclock_scheduler", LINKER, "-gcflags=all=-N -l");
  }

  @Test
  void theTagsOfGoflagsAndOfGo126Stay() throws ReflectiveOperationException {
    assertThat(VIRTUAL.addTo(List.of(), go("go1.26.1", "-tags=mine")))
        .containsExactly("-tags=mine,chanclock_scheduler,faketime,chanclock_leaks", LINKER);
  }

  @Test
  void theBinaryRunsAloneUnderTheUsersWrapperOrUnderDelve() throws ReflectiveOperationException {
    Path binary = Path.of("prog");
    List<String> wrapped =
        GoArguments.ofRun(List.of("-exec", "env 'A=b c'", ".")).execWords(go("go1.26.1", ""));

    assertThat(REAL.command(List.of(), binary)).containsExactly("prog");
    assertThat(REAL.command(wrapped, binary)).containsExactly("env", "A=b c", "prog");
    assertThat(DEBUG.command(wrapped, binary)).containsExactly("dlv", "exec", "prog", "--");
  }

  @Test
  void eachBuildHasItsOwnFolder() {
    assertThat(List.of(VIRTUAL, REAL, DEBUG))
        .extracting(SchedulerBuild::folderName)
        .containsExactly("virtual", "real", "real-debug");
  }
}
