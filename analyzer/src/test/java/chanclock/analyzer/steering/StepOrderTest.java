package chanclock.analyzer.steering;

import static org.assertj.core.api.Assertions.assertThat;

import chanclock.trace.proto.Kind;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StepOrderTest {
  /**
   * Each step is a tid, a mode and an object, whose name is also its capacity. A goroutine reaches
   * its next gate in its last step, so only what the operations wait for orders two goroutines.
   */
  private static StepOrder order(String text) {
    return new StepOrder(gates(text));
  }

  private static List<Gate> gates(String text) {
    List<Gate> gates = new ArrayList<>();
    Map<Integer, Integer> lastSteps = new HashMap<>();
    for (String step : text.split(", ", -1)) {
      String[] words = step.split(" ", -1);
      int tid = Integer.parseInt(words[0]);
      int object = Integer.parseInt(words[2]);
      Gate gate =
          new Gate(tid, tid, new Point(Kind.SEND, 1, 0), false, lastSteps.getOrDefault(tid, -1));
      gate.accesses.add(new Access(Access.Mode.valueOf(words[1]), object, object));
      gate.step = gates.size();
      gate.finishedIn = gate.step;
      lastSteps.put(tid, gate.step);
      gates.add(gate);
    }
    return gates;
  }

  private static String races(StepOrder order) {
    return order.races().stream()
        .map(it -> it.first() + "-" + it.second())
        .collect(Collectors.joining(" "));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          one goroutine         | 1 WRITE 9, 1 WRITE 9                      | ''
          two objects           | 1 WRITE 8, 2 WRITE 9                      | ''
          reads commute         | 1 READ 9, 2 READ 9, 3 WRITE 9             | 1-2 0-2
          only neighbours       | 1 WRITE 9, 2 WRITE 9, 3 WRITE 9           | 0-1 1-2
          two sends             | 1 PUT 1, 2 TAKE 1, 3 PUT 1                | 0-2
          a read lock           | 1 READ 1, 2 PUT 1                         | 0-1
          a receive waits       | 1 WRITE 9, 1 PUT 1, 2 TAKE 1, 2 WRITE 9   | ''
          a rendezvous waits    | 1 WRITE 9, 1 TAKE 0, 2 PUT 0, 2 WRITE 9   | ''
          a buffer does not     | 1 WRITE 9, 1 TAKE 1, 2 PUT 1, 2 WRITE 9   | 0-3
          a Wait waits          | 1 WRITE 9, 1 DONE 5, 2 WAIT 5, 2 WRITE 9  | ''
          only the locks race   | 1 PUT 1, 1 WRITE 9, 1 TAKE 1, 2 PUT 1, 2 WRITE 9 | 0-3
          a select unmatches    | 1 WRITE 1, 2 WRITE 9, 2 PUT 1, 1 TAKE 1, 1 WRITE 9 | 0-2 1-4
          """)
  void stepsRaceIfTheyConflictAndNothingElseOrdersThem(String name, String steps, String races) {
    assertThat(races(order(steps))).as(name).isEqualTo(races);
  }

  @Test
  void aStepThatPanicsRacesWithTheOthersOnItsObject() {
    String steps = "1 DONE 5, 3 WRITE 9, 2 DONE 5";

    assertThat(races(order(steps))).isEmpty();
    assertThat(races(new StepOrder(gates(steps), true))).isEqualTo("0-2");
  }

  @Test
  void aGoroutineFollowsTheStepThatStartedIt() {
    Steps steps =
        StepsTest.steps("A 1 1 3 1 0 0 9 0, B 1 3 1 0, F 1 -2, A 2 2 22 2 0 0 9 0, B 2 22 2 0");

    assertThat(steps.opened()).hasSize(2);
    assertThat(new StepOrder(steps.opened()).races()).isEmpty();
  }

  @Test
  void aReversalBeginsWithAStepThatNeedsNeitherTheRacesFirstNorAnotherInBetween() {
    StepOrder order = order("1 WRITE 9, 1 WRITE 6, 3 WRITE 8, 4 WRITE 7, 2 READ 8, 2 WRITE 9");

    assertThat(races(order)).isEqualTo("2-4 0-5");
    assertThat(order.initials(new StepOrder.Race(0, 5)))
        .extracting(Gate::step)
        .containsExactly(2, 3);
    assertThat(order.initials(new StepOrder.Race(2, 4)))
        .extracting(Gate::step)
        .containsExactly(3, 4);
  }
}
