package chanclock.analyzer.checks;

import static chanclock.analyzer.Reports.findings;
import static org.assertj.core.api.Assertions.assertThat;

import chanclock.analyzer.Reports;
import chanclock.analyzer.model.Actor;
import chanclock.analyzer.model.TraceBuilder;
import chanclock.trace.proto.Kind;
import org.junit.jupiter.api.Test;

class MisuseTest {
  private final TraceBuilder run = new TraceBuilder();
  private final Actor main = run.main();

  @Test
  void closeOfClosed() {
    main.make("x", 0).at(1).close("x").at(2).panics(Kind.CLOSE, "x").at(2).panics(Kind.CLOSE, "x");
    assertThat(findings(run)).containsExactly("happened close-of-closed 2 1");
    assertThat(Reports.onlyFinding(run).count()).isEqualTo(2);
    assertThat(Reports.of(run).summary().events()).isEqualTo(3);
  }

  @Test
  void closeOfNilIsAnotherBug() {
    main.panics(Kind.CLOSE, "nil");
    assertThat(findings(run)).isEmpty();
  }

  @Test
  void negativeCounter() {
    main.at(1).panics(Kind.WAITGROUP_ADD, "wg").edit(event -> event.setValue(-1));
    assertThat(findings(run)).containsExactly("happened waitgroup-misuse 1");
    assertThat(Reports.onlyFinding(run).message()).startsWith("The counter of wg went below zero");
  }

  @Test
  void unlockOfUnlocked() {
    main.at(1).panics(Kind.UNLOCK, "mu").at(2).panics(Kind.READ_UNLOCK, "rw");
    assertThat(findings(run))
        .containsExactly("happened unlock-of-unlocked 1", "happened unlock-of-unlocked 2");
  }
}
