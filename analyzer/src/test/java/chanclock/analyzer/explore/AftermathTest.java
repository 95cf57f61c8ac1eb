package chanclock.analyzer.explore;

import static org.assertj.core.api.Assertions.assertThat;

import chanclock.analyzer.model.Trace;
import chanclock.analyzer.result.Cause;
import chanclock.analyzer.result.Certainty;
import chanclock.analyzer.result.Finding;
import chanclock.analyzer.result.FindingKind;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AftermathTest {
  private static final Trace TRACE = Runs.twoCriticalSections().build();

  /** The findings are main's. */
  private static final Map<String, String> LINES =
      Map.of(
          "main", "A 1 1 12 1 0\nB 1 12 1 0\nF 1 -2\n",
          "other", "A 2 2 12 1 0\nB 2 12 1 0\nF 2 -2\n",
          "error", "L 2 1 wrong\n",
          "silent", "R 1 fail TestA\n",
          "late", "C 5000\n",
          "exit", "E 1 0\n");

  @ParameterizedTest
  @CsvSource(
      textBlock =
          """
          # kind,         cause,       journal,          predicted, is aftermath
          LEAK,           UNSPECIFIED, main exit,        false,     false
          LEAK,           UNSPECIFIED, main error,       false,     true
          LEAK,           UNSPECIFIED, main error,       true,      false
          LEAK,           UNSPECIFIED, late main error,  true,      true
          DEADLOCK,       UNSPECIFIED, late main,        false,     false
          DEADLOCK,       UNSPECIFIED, main error other, false,     false
          DEADLOCK,       UNSPECIFIED, error main,       true,      true
          DEADLOCK,       UNSPECIFIED, main silent,      false,     true
          DEADLOCK,       UNSPECIFIED, late main error,  false,     true
          DEADLOCK,       UNSPECIFIED, late main error,  true,      false
          DEADLOCK,       LOCK_ORDER,  late main error,  false,     false
          DEADLOCK,       LOCK_ORDER,  error main,       false,     true
          SEND_ON_CLOSED, UNSPECIFIED, late main error,  false,     false
          SEND_ON_CLOSED, UNSPECIFIED, error main,       false,     true
          """)
  void whatAFailedTestMayHaveCausedIsNoBug(
      FindingKind kind, Cause cause, String events, boolean wasPredicted, boolean expected) {
    String journal = Stream.of(events.split(" ")).map(LINES::get).collect(Collectors.joining());
    Finding finding = Runs.finding(kind, Certainty.HAPPENED, 10).with(cause);

    assertThat(Aftermath.includes(finding, Runs.failed(TRACE, journal, ""), wasPredicted))
        .isEqualTo(expected);
  }
}
