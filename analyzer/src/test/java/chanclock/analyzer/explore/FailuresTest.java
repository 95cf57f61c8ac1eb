package chanclock.analyzer.explore;

import static org.assertj.core.api.Assertions.assertThat;

import chanclock.analyzer.model.Actor;
import chanclock.analyzer.model.Stacks;
import chanclock.analyzer.model.Trace;
import chanclock.analyzer.model.TraceBuilder;
import chanclock.analyzer.result.Finding;
import chanclock.analyzer.result.FindingKind;
import chanclock.trace.proto.Kind;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FailuresTest {
  private final TraceBuilder run = new TraceBuilder();
  private final Stacks stacks = new Stacks();

  /** Goroutine 2 runs a subtest. Stacks 1 and 2 end at lines 512 and 513 of its file. */
  private Trace test(String name) {
    Actor test = run.test(run.main(), name);
    stacks.called(test.lock("mu"), 512);
    stacks.called(test.unlock("mu"), 513);
    return stacks.addTo(run);
  }

  private static Finding failure(Trace trace, String journal, String output) {
    return Failures.in(Runs.failed(trace, journal, output)).orElseThrow();
  }

  @Test
  void aMessageFailsItsTestAtTheLineOfItsStack() {
    Finding failure =
        failure(test("TestA/b"), "L 2 1 a_test.go:9: got 100%s,\nL 2 1   want $1\n", "");

    assertThat(failure.kind()).isEqualTo(FindingKind.FAILURE);
    assertThat(failure.message())
        .isEqualTo("TestA/b fails in another schedule: got 100%s, want $1");
    assertThat(failure.test()).isEqualTo("TestA/b");
    assertThat(Runs.places(failure)).containsExactly("fails main_test.go:512 in goroutine 2");
  }

  @ParameterizedTest
  @CsvSource({"20, 1", "2600, 3"})
  void aFailureAfterADelayIsATimingHazard(int micros, int millis) {
    Finding failure = failure(test("TestA"), "C " + micros + "\nL 2 1 too slow\n", "");

    assertThat(failure.kind()).isEqualTo(FindingKind.TIMING);
    assertThat(failure.message()).isEqualTo("TestA fails if a goroutine is late: too slow");
    assertThat(failure.notes()).containsExactly("It was " + millis + " ms late.");
  }

  @Test
  void testifysTableIsReducedToItsError() {
    String journal =
        """
        a_test.go:9:\s
        \tError Trace:\t/project/a_test.go:9
        \tError:      \tShould be true
        \tTest:       \tTestA
        \tMessages:   \tnot ready
        """
            .replaceAll("(?m)^", "L 2 1 ");

    assertThat(failure(test("TestA"), journal, "").message())
        .isEqualTo("TestA fails in another schedule: Should be true Messages: not ready");
  }

  @Test
  void aLongMessageIsCut() {
    assertThat(failure(test("TestA"), "L 2 1 " + "x".repeat(301) + "\n", "").message())
        .endsWith(": " + "x".repeat(300) + "…");
  }

  @Test
  void aPanicIsAtTheCallThatPanickedFirst() {
    String report =
        """
        panic: boom [recovered]

        goroutine 7 [running]:
        main.cleanUp()
        \t/project/main.go:30 +0x1
        panic({0x1, 0x2})
        \t/go/src/runtime/panic.go:783 +0x1
        main.work()
        \t/project/main.go:12 +0x1
        """;
    run.main().go().withRuntimeId(7);

    Finding failure = failure(run.crashed(report).build(), "", report);

    assertThat(failure.message()).isEqualTo("The program fails in another schedule: panic: boom");
    assertThat(Runs.places(failure)).containsExactly("fails main.go:12 in goroutine 2");
  }

  @Test
  void aTestThatFailsWithoutAMessageIsTheInnermostSubtestOfTheFirst() {
    run.test(run.test(run.main(), "TestA"), "TestA/b");
    String output = "--- FAIL: TestA (0s)\n    --- FAIL: TestA/b (0s)\n--- FAIL: TestC (0s)\n";

    assertThat(failure(run.build(), "", output).message())
        .isEqualTo("TestA/b fails in another schedule.");
  }

  @Test
  void anExitFailsAtItsCall() {
    run.main().at(8).add(Kind.EXIT, "nil", event -> event.setValue(3));

    Finding failure = failure(run.build(), "E 1 3\n", "");

    assertThat(failure.message()).isEqualTo("The program fails in another schedule: exit status 3");
    assertThat(Runs.places(failure)).containsExactly("fails main.go:8:1 in main");
  }

  @Test
  void aRunThatPassesOrFailsAfterACleanExitOrAtNoKnownLineHasNone() {
    Trace trace = test("TestA");

    assertThat(Failures.in(Rerun.of(Runs.observe(trace, "L 2 1 wrong\n", false), ""))).isEmpty();
    assertThat(Failures.in(Runs.failed(trace, "E 1 0\nL 2 1 wrong\n", ""))).isEmpty();
    assertThat(Failures.in(Runs.failed(trace, "", "killed"))).isEmpty();
  }

  @Test
  void failuresAreTheSameAtOneLineOfOneTopLevelTest() {
    run.test(run.main(), "TestA/a");
    run.test(run.main(), "TestB");
    Trace trace = test("TestA/b");
    Finding first = failure(trace, "L 2 1 got 1\n", "");

    assertThat(Stream.of("C 9\nL 4 1 got 2\n", "L 2 2 got 1\n", "L 3 1 got 1\n"))
        .extracting(journal -> Failures.isSame(first, failure(trace, journal, "")))
        .containsExactly(true, false, false);
  }
}
