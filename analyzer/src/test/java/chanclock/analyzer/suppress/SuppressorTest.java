package chanclock.analyzer.suppress;

import static chanclock.analyzer.result.Examples.at;
import static chanclock.analyzer.result.Examples.finding;
import static chanclock.analyzer.result.Examples.inMain;
import static chanclock.analyzer.result.Examples.leak;
import static chanclock.analyzer.result.Examples.report;
import static chanclock.analyzer.result.Examples.send;
import static chanclock.analyzer.result.Examples.sendOnClosed;
import static org.assertj.core.api.Assertions.assertThat;

import chanclock.analyzer.merge.Reports;
import chanclock.analyzer.result.Certainty;
import chanclock.analyzer.result.Finding;
import chanclock.analyzer.result.FindingKind;
import chanclock.analyzer.result.Goroutine;
import chanclock.analyzer.result.Location;
import chanclock.analyzer.result.Report;
import chanclock.analyzer.result.Suppression;
import chanclock.trace.proto.Directive;
import chanclock.trace.proto.Program;
import chanclock.trace.proto.SourceFile;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SuppressorTest {
  private final Suppressor suppressor = new Suppressor(List.of());

  private void comment(int line, String text) {
    comment(line, text, false);
  }

  private void comment(int line, String text, boolean inDependency) {
    SourceFile.Builder file = SourceFile.newBuilder().setPath("a.go").setPackagePath("example");
    file.addDirectives(Directive.newBuilder().setLine(line).setTargetLine(line).setText(text));
    suppressor.learn(Program.newBuilder().addFiles(file.setDependency(inDependency)).build());
  }

  private Report apply(Finding... findings) {
    return suppressor.apply(report(findings), Baseline.EMPTY);
  }

  private static List<String> unused(Report report) {
    return report.suppressions().unused().stream().map(Suppression::name).toList();
  }

  @ParameterizedTest
  @CsvSource({"9, true", "12, true", "5, true", "10, false"})
  void aCommentStandsOnAnOperationOrAGoStatement(int line, boolean hides) {
    comment(line, "ignore leak,send-on-closed it is recovered");
    Finding finding = sendOnClosed("a.go", 9);

    Report report = apply(finding);

    assertThat(report.findings().isEmpty()).isEqualTo(hides);
    assertThat(report.suppressions().hidden()).hasSize(hides ? 1 : 0);
    assertThat(suppressor.hides(report(finding), Baseline.EMPTY).test(finding)).isEqualTo(hides);
    assertThat(unused(report)).hasSize(hides ? 1 : 2).contains("a.go:" + line + ": ignore leak");
  }

  @Test
  void aCommentHidesNoOtherKindOrFile() {
    comment(9, "ignore leak on purpose");

    assertThat(apply(sendOnClosed("a.go", 9), leak("b.go", 9), leak("sub/a.go", 9)).findings())
        .hasSize(3);
  }

  @Test
  void aGoStatementSpeaksOnlyForItsOwnGoroutines() {
    Location first = send("a.go", 9);
    Location second =
        new Location(
            first.position(), "send", "out", new Goroutine(3, at("a.go", 7, "go f()"), ""));
    Finding leak = finding(FindingKind.LEAK, Certainty.HAPPENED, "", List.of(first, second));

    comment(5, "ignore leak on purpose");
    assertThat(apply(leak).findings().get(0).notes()).singleElement().asString().contains("some");
    assertThat(unused(apply(leak))).isEmpty();
    assertThat(unused(suppressor.apply(report(leak), Baseline.of(List.of(leak))))).isEmpty();

    comment(7, "ignore leak this one too");
    assertThat(apply(leak).findings()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "ignore, names no kind",
    "ignore leak, gives no reason",
    "ignore leek why, '\"leek\" is not one of'",
    "ignore contention why, '\"contention\" is not one of'",
    "ignor leak why, '\"ignor\" is not a directive'"
  })
  void aMalformedCommentHidesNothingAndSaysWhy(String text, String why) {
    comment(9, text);

    Report report = apply(leak("a.go", 9));

    assertThat(report.findings()).hasSize(1);
    assertThat(report.warnings()).singleElement().asString().contains("a.go:9", why);
  }

  @Test
  void aDependencysCommentsCountButAreNeverRemarkedOn() {
    comment(9, "ignore leak on purpose", true);
    comment(20, "ignore leak stale", true);
    comment(30, "nonsense", true);

    Report report = apply(leak("a.go", 9));

    assertThat(report.findings()).isEmpty();
    assertThat(report.warnings()).isEmpty();
    assertThat(unused(report)).isEmpty();
  }

  @Test
  void aDeadlockThatReachesOutOfAnExcludedPackageStays() {
    Exclusion old = new Exclusion("./old", (root, at) -> at.file().startsWith("old/"));
    List<Location> cycle = List.of(send("old/a.go", 9), inMain(at("a.go", 3, "<-in"), "receive"));
    Finding across = finding(FindingKind.DEADLOCK, Certainty.HAPPENED, "", cycle);
    Suppressor excluding = new Suppressor(List.of(old));

    assertThat(excluding.apply(report(across, leak("old/a.go", 9)), Baseline.EMPTY).findings())
        .containsExactly(across);
    assertThat(unused(excluding.apply(report(across), Baseline.EMPTY))).containsExactly("./old");
  }

  @Test
  void onlyEntriesForTracedPackagesCanBeStale() {
    comment(1, "ignore deadlock stale");
    Baseline baseline = Baseline.of(List.of(leak("a.go", 9), leak("other/a.go", 9)));

    assertThat(unused(suppressor.apply(report(), baseline)))
        .containsExactly("a.go:1: ignore deadlock", "leak at `out <- 1` in serve");
  }

  @Test
  void withoutAProgramEveryEntryCanBeStaleUnlessNothingRan() {
    Baseline baseline = Baseline.of(List.of(leak("a.go", 9)));

    assertThat(unused(suppressor.apply(report(), baseline))).hasSize(1);
    assertThat(unused(suppressor.apply(Reports.merge(List.of()), baseline))).isEmpty();
  }

  @Test
  void whatOneShardUsesIsNotUnusedAfterMerging() {
    comment(9, "ignore leak on purpose");
    Report idle = apply();

    Report merged = Reports.merge(List.of(idle, apply(leak("a.go", 9))));

    assertThat(unused(idle)).hasSize(1);
    assertThat(unused(merged)).isEmpty();
    assertThat(merged.suppressions().hidden()).hasSize(1);
  }

  @Test
  void aNewBaselineKeepsWhatOnlyTheOldOneHid() {
    comment(9, "ignore leak on purpose");
    Finding known = sendOnClosed("a.go", 20);
    Baseline old = Baseline.of(List.of(known));

    assertThat(suppressor.accept(suppressor.apply(report(known, leak("a.go", 9)), old)))
        .isEqualTo(old);
  }
}
