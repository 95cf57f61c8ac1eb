package chanclock.analyzer.explore;

import static org.assertj.core.api.Assertions.assertThat;

import chanclock.analyzer.result.Step;
import chanclock.analyzer.steering.Decision;
import chanclock.analyzer.steering.Gate;
import chanclock.analyzer.steering.Journal;
import chanclock.analyzer.steering.Steps;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class OrderTreeTest {
  private final OrderTree tree = new OrderTree();

  private static Steps natural(String program) {
    return new ModelProgram(program).run(List.of(), Set.of()).steps();
  }

  /** Searches to the end, compares with brute force, and returns the number of orders. */
  private static int search(String program) {
    OrderTree search = new OrderTree();
    List<Set<String>> reached = new ArrayList<>();
    Set<Long> asleep = Set.of();
    while (true) {
      ModelProgram run = new ModelProgram(program).run(search.prefix(), asleep);
      assertThat(search.add(run.steps(), false)).as(program).isTrue();
      if (run.steps().redundantFrom() == Gate.NEVER) {
        reached.add(run.order());
      }
      if (!search.advance()) {
        break;
      }
      asleep = search.sleepSet();
    }
    assertThat(Set.copyOf(reached)).as(program).isEqualTo(ModelProgram.allOrders(program));
    assertThat(search.orders()).as(program).isEqualTo(reached.size());
    // The step that wakes a select conflicts with more, so the search may reach an order twice.
    if (!program.contains("/")) {
      assertThat(reached).as(program).doesNotHaveDuplicates();
    }
    return search.orders();
  }

  @ParameterizedTest
  @CsvSource({
    "x= | y=, 1",
    "x. | x. | x., 1",
    "x= | x. | x., 4",
    "x= | x= | x=, 6",
    "x= x= | x= x=, 6",
    "x= | x~ y= | y., 3",
    "x= a! | a? x=, 1",
    "x= b! | b? x=, 1",
    "a! x= | x= a?, 1",
    "b! x= | x= b?, 2",
    "a! | a! | a? a?, 2",
    "m! x= m? | m! x= m? | m! x= m?, 6",
    "m! n! n? m? | n! m! m? n?, 3",
    "x= w- | y= w- | w_ x. y., 1",
    "b! | b#, 2",
    "b! | b?/, 2",
    "b! c! b?/c?, 2"
  })
  void reachesEachOrderOnce(String program, int orders) {
    assertThat(search(program)).isEqualTo(orders);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "x= x. x~ y= y. y~",
        "a! a? b! b? c! c? x= x.",
        "a! a? a# b! b? b# x= x~",
        "w- w- w_ x= x. a! a?",
        "a! a? b! b? a?/b? a!/b! a?/b! a?/ b!/ x=",
        "a! a? a# c! c? c# a?/c? a!/c? c?/ x= x~"
      })
  void coversEveryOrderOfRandomPrograms(String alphabet) {
    List<String> operations = List.of(alphabet.split(" "));
    Random random = new Random(1);
    for (int i = 0; i < 25; i++) {
      List<String> goroutines = new ArrayList<>();
      for (int length : i % 4 == 0 ? List.of(1, 2, 1, 2) : List.of(2, 3, 2)) {
        goroutines.add(
            random
                .ints(length, 0, operations.size())
                .mapToObj(operations::get)
                .collect(Collectors.joining(" ")));
      }
      search(String.join(" | ", goroutines));
    }
  }

  @Test
  void aGoroutineThatACrashCutOffGoesFirstInAnotherRun() {
    Steps crash = new Journal("A 1 101 7 1 0\nA 2 102 7 2 0\nB 1 7 1 0\n").steps();

    tree.add(crash, true);

    assertThat(tree.advance()).isTrue();
    assertThat(tree.prefix()).containsExactly(new Decision(102, Step.ANY));
    assertThat(tree.sleepSet()).containsExactly(101L);
  }

  @Test
  void aRunThatDepartsFromThePrefixIsRefused() {
    tree.add(natural("x= | x="), false);
    tree.advance();

    assertThat(tree.add(natural("x= | x="), false)).isFalse();
    assertThat(tree.add(new Journal("").steps(), false)).isFalse();
    assertThat(tree.orders()).isEqualTo(1);
  }

  @Test
  void aCaseThatOnlySeemedReadyIsNoNewOrder() {
    Steps firstCase = natural("b! c! b?/c?");
    tree.add(firstCase, false);
    tree.advance();

    assertThat(tree.prefix()).endsWith(new Decision(0, 1));
    assertThat(tree.add(firstCase, false)).isTrue();
    assertThat(tree.advance()).isFalse();
    assertThat(tree.orders()).isEqualTo(1);
  }
}
