package chanclock.analyzer.explore;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class WorklistTest {

  /** Has a fixed number of runs, all with one name. */
  private static final class Counted implements Strategy {
    private final String name;
    private final Turn turn;
    private int left;

    Counted(String name, Turn turn, int runs) {
      this.name = name;
      this.turn = turn;
      this.left = runs;
    }

    @Override
    public Turn turn() {
      return turn;
    }

    @Override
    public boolean hasNext() {
      return left > 0;
    }

    @Override
    public Attempt next() {
      left--;
      return Runs.named(name);
    }
  }

  private Worklist worklist(int alternates, int eachRoundRobin) {
    return new Worklist(
        List.of(
            new Counted("w", Strategy.Turn.ALTERNATE, alternates),
            new Counted("a", Strategy.Turn.ROUND_ROBIN, eachRoundRobin),
            new Counted("b", Strategy.Turn.ROUND_ROBIN, eachRoundRobin),
            new Counted(".", Strategy.Turn.FALLBACK, 7)));
  }

  private static String drain(Worklist worklist) {
    return String.join(
        "",
        Runs.measures(
            Stream.generate(worklist::next)
                .takeWhile(Optional::isPresent)
                .map(Optional::get)
                .toList()));
  }

  @Test
  void strategiesAreAskedInTheirTurns() {
    assertThat(drain(worklist(3, 4))).isEqualTo("wawbw.ab.ab.ab....");
  }
}
