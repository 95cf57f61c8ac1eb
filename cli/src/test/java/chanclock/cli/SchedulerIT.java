package chanclock.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the scheduler does test by test: clocks, coverage of orders, failures and shards. */
class SchedulerIT {
  @TempDir Path folder;
  private Sandbox project;

  @BeforeEach
  void unpack() {
    project = Sandbox.at(folder).unpack("scheduled");
  }

  /** Each explored test with one field of its entry: "TestA virtual". */
  private static List<String> explored(Ran ran, String field) {
    return Ran.objects(ran.report().getAsJsonObject("exploration"), "tests").stream()
        .map(
            it ->
                it.get("tests").getAsString()
                    + " "
                    + (it.has(field) ? it.get(field).getAsString() : "-"))
        .toList();
  }

  @Test
  void eachTestGetsTheClockThatSuitsIt() {
    Ran ran = project.with("GOMAXPROCS", "3").chanclock("test", "--explore=80 ./clocks").exits(0);

    assertThat(ran.warnings()).isEmpty();
    assertThat(explored(ran, "clock"))
        .containsExactlyInAnyOrder(
            "TestNeedsAnEarlierTest virtual",
            "TestSleeps virtual",
            "TestSeesTheRealClock real",
            "TestSpinsUntilATimerFires virtual",
            "TestSeesNoScheduler virtual");
    assertThat(explored(ran, "orders")).contains("TestSleeps 1", "TestSpinsUntilATimerFires -");
  }

  @Test
  void everyOrderOfASmallTestIsCoveredAndCounted() {
    Ran ran = project.chanclock("test", "--explore --output report.txt ./orders").exits(0);

    assertThat(explored(ran, "orders")).containsExactly("TestThreeSenders 6", "TestTwoSenders 2");
    assertThat(project.read("report.txt"))
        .contains(
            "covered all 8 orders of the traced operations of TestThreeSenders, TestTwoSenders")
        .doesNotContain("more is left");
  }

  @Test
  void shardsDivideTheTestsOfOnePackage() {
    assertThat(explored(project.chanclock("test", "--explore --shard 1/2 ./orders"), "orders"))
        .containsExactly("TestThreeSenders 6");
    assertThat(explored(project.chanclock("test", "--explore --shard 2/2 ./orders"), "orders"))
        .containsExactly("TestTwoSenders 2");
  }

  @Test
  void aFailureHasTheTestsOwnMessageOneSwitchAndAReplay() {
    Ran ran = project.chanclock("test", "--explore ./flaky").exits(1);

    assertThat(ran.findings()).hasSize(1);
    JsonObject failure = ran.findings().get(0);
    assertThat(failure.get("message").getAsString())
        .isEqualTo("TestCount fails in another schedule: got 1 of 2 <100%>");
    assertThat(Ran.place(failure.getAsJsonObject("headline"))).isEqualTo("flaky/flaky_test.go:29");
    assertThat(Ran.objects(failure, "witness"))
        .extracting(step -> step.get("action").getAsString())
        .satisfiesExactly(
            stop -> assertThat(stop).startsWith("stops before it updates count, until goroutine"),
            other -> assertThat(other).matches("(reads|updates) count"));
    Ran replayed = project.sh(failure.get("replay").getAsString()).exits(1);
    assertThat(replayed.out()).contains("got 1 of 2 <100%>").doesNotContain("\0");
    assertThat(replayed.err()).contains("failure (confirmed)");
  }

  @Test
  void aTimeoutThatOnlyADelayCausesIsAHazardAndNoFailure() {
    Ran ran = project.chanclock("test", "--explore ./late").exits(0);

    assertThat(ran.hazards())
        .extracting(it -> it.get("kind").getAsString() + " " + it.get("test").getAsString())
        .containsExactlyInAnyOrder("timing TestTimesOut", "timing TestPanicsAtItsTimeout");
  }

  @Test
  void aHazardThatOnlyASteeredRunReachesIsReported() {
    assertThat(project.chanclock("test", "./kept").exits(0).hazards()).isEmpty();

    assertThat(project.chanclock("test", "--explore ./kept").exits(0).hazards())
        .extracting(it -> it.get("kind").getAsString())
        .containsExactly("lock-kept");
  }
}
