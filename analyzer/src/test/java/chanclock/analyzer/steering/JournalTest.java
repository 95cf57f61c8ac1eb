package chanclock.analyzer.steering;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import chanclock.analyzer.result.Step;
import chanclock.trace.proto.Kind;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class JournalTest {
  @Test
  void anEntrySaysWhenItsOperationBeganAndFinishedAndWhetherItBlocked() {
    Journal journal = new Journal("B 1 8 3 0\nW 1\nB 2 7 4 5\nF 2 -2\nF 1 -2\nB 2 12 6 0\nW 2\n");

    assertThat(journal.entries())
        .extracting(
            it -> it.tid, it -> it.point, it -> it.began, it -> it.finished, it -> it.blocked)
        .containsExactly(
            tuple(1, new Point(Kind.RECEIVE, 3, 0), 0, 4, true),
            tuple(2, new Point(Kind.SEND, 4, 5), 2, 3, false),
            tuple(2, new Point(Kind.LOCK, 6, 0), 5, -1, true));
  }

  @Test
  void aSelectThatBeginsTwiceIsOneEntryAtItsSecondBeginning() {
    Journal journal = new Journal("B 1 9 3 0\nB 2 10 8 0\nF 2 -2\nB 1 9 3 0\nF 1 1\n");

    assertThat(journal.entries())
        .extracting(it -> it.point.kind(), it -> it.began, it -> it.selectCase)
        .containsExactly(tuple(Kind.CLOSE, 1, Step.ANY), tuple(Kind.SELECT, 3, 1));
  }

  @Test
  void aLastLineThatACrashCutShortIsIgnored() {
    assertThat(new Journal("B 1 7 3 0\nF 1").entries())
        .extracting(it -> it.finished)
        .containsExactly(-1);
  }

  @Test
  void readsNamesTruncationAndTheLengthOfTheRun() {
    Journal journal = new Journal("N t54 2\nT\nE 41\n");

    assertThat(journal.nameOf(2)).contains("t54");
    assertThat(journal.nameOf(3)).isEmpty();
    assertThat(journal.isTruncated()).isTrue();
    assertThat(journal.millis()).hasValue(41);
  }

  @Test
  void aPlanWasFollowedIfEveryChainThatHasStepsWasCompleted() {
    List<Move> chain = List.of(new Move("m", new Point(Kind.SEND, 1, 0), Step.ANY, false));
    Plan plan = Plan.free(0, 0).with(chain).with(List.of()).with(chain);

    assertThat(new Journal("D 0\nD 2\n").followed(plan)).isTrue();
    assertThat(new Journal("D 0\nX 2 0\n").followed(plan)).isFalse();
  }

  @Test
  void theJournalLiesBesideItsTraceAndIsEmptyIfAbsent(@TempDir Path folder) throws IOException {
    Files.writeString(folder.resolve("a.pb.journal"), "E 7\n");

    assertThat(Journal.beside(folder.resolve("a.pb")).millis()).hasValue(7);
    Journal absent = Journal.beside(folder.resolve("b.pb"));
    assertThat(absent.millis()).isEmpty();
    assertThat(absent.entries()).isEmpty();
    assertThat(absent.isTruncated()).isFalse();
  }

  @Test
  void aTestThatRanTwiceFailedIfEitherRunDidAndTookTheLongerTime() {
    Journal journal = new Journal("R 3 fail TestA\nR 9 pass TestA\nR 4 pass TestB\n");

    assertThat(journal.result("TestA")).contains(new Journal.TestResult(true, 9));
    assertThat(journal.result("TestB")).contains(new Journal.TestResult(false, 4));
    assertThat(journal.result("TestC")).isEmpty();
    assertThat(journal.hasFailedTest()).isTrue();
    assertThat(new Journal("R 4 pass TestB\n").hasFailedTest()).isFalse();
  }

  @Test
  void theFirstFailureEndsAtTheNextMessageOrAtAnyOtherLine() {
    String first = "L 2 5 a_test.go:9: got  1\nL 2 5 want 2\n";

    assertThat(List.of("", "L 2 6 a_test.go:10: more\nL 2 6 yet more\n", "Y\nL 2 5 later\n"))
        .extracting(rest -> new Journal(first + rest).firstFailure().orElseThrow())
        .containsOnly(new Journal.Failure(2, 5, "a_test.go:9: got  1\nwant 2"));
  }

  @Test
  void anExitIsCleanUnlessItHasAnotherCodeThanZero() {
    assertThat(List.of("E 4 0\n", "E 4\n", "E 4 1\n", ""))
        .extracting(text -> new Journal(text).exitsCleanly())
        .containsExactly(true, true, false, false);
  }

  @Test
  void aTestsGoroutineIsNotAnUntracedOne() {
    assertThat(new Journal("N t54 2\n").hasUntracedGoroutines()).isFalse();
    assertThat(new Journal("N t54 2\nN u7.0 3\n").hasUntracedGoroutines()).isTrue();
  }
}
