package chanclock.analyzer.explore;

import static org.assertj.core.api.Assertions.assertThat;

import chanclock.analyzer.model.Actor;
import chanclock.analyzer.model.TraceBuilder;
import chanclock.analyzer.result.Finding;
import chanclock.analyzer.steering.RecordedOrder;
import chanclock.trace.proto.Kind;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class ConfirmationsTest {
  /** Returns the steps of each run that a finding gets if none of them shows it. */
  private static List<List<Kind>> allRuns(Observation first, String journal) {
    Finding finding = first.report().findings().get(0);
    RecordedOrder order = Runs.order(first.trace(), journal);
    Confirmations confirmations = new Confirmations(Runs.PACE);
    confirmations.add(finding, order);
    confirmations.add(finding, order);
    List<List<Kind>> runs = new ArrayList<>();
    for (Optional<Attempt> next = confirmations.next();
        next.isPresent();
        next = confirmations.next()) {
      runs.add(Runs.steps(next.get()));
      confirmations.retry(finding, List.of(), order);
    }
    return runs;
  }

  @Test
  void triesTheWitnessThenTheRecordedOrderBeforeItThenTheWitnessAgain() {
    Observation first = Runs.observe(Runs.sendThenClose(), false);

    assertThat(allRuns(first, Runs.journalOfGo(first.trace())))
        .containsExactly(
            List.of(Kind.CLOSE, Kind.SEND),
            List.of(Kind.GO, Kind.CLOSE, Kind.SEND),
            List.of(Kind.CLOSE, Kind.SEND));
  }

  @Test
  void anAddThatCameAfterItsWaitIsSteeredToGoFirst() {
    TraceBuilder run = new TraceBuilder();
    Actor worker = run.main().go();
    run.main().await("wg");
    worker.add("wg", 1).add("wg", -1).end();
    Observation first = Runs.observe(run.returned(), false);
    int waitSite = first.trace().site(first.trace().ofKind(Kind.WAITGROUP_WAIT)[0]);
    String journal = "B 1 %d %d 0\nF 1 -2\n".formatted(Kind.WAITGROUP_WAIT_VALUE, waitSite);

    assertThat(allRuns(first, journal))
        .hasSize(3)
        .containsOnly(List.of(Kind.WAITGROUP_ADD, Kind.WAITGROUP_WAIT));
  }
}
