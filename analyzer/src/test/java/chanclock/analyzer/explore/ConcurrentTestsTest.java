package chanclock.analyzer.explore;

import static org.assertj.core.api.Assertions.assertThat;

import chanclock.analyzer.model.Actor;
import chanclock.analyzer.model.TraceBuilder;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ConcurrentTestsTest {
  private final TraceBuilder run = new TraceBuilder();

  private Actor test(String name) {
    return run.test(run.main(), name);
  }

  private Actor parallel(String name) {
    return test(name).acquire("turn of " + name).calling("Parallel");
  }

  private static void use(Actor actor, String... locks) {
    Stream.of(locks).forEach(lock -> actor.lock(lock).unlock(lock));
  }

  private List<String> included(String... tests) {
    return Stream.of(tests).filter(new ConcurrentTests(run.build())::includes).toList();
  }

  @Test
  void aTestIsConcurrentIfItOrItsSubtestStartsAGoroutine() {
    test("TestGo").go();
    run.test(test("TestSub"), "TestSub/a").go();
    run.startedBy(test("TestCallback"));
    use(test("TestAlone"), "mu");

    assertThat(included("TestGo", "TestSub", "TestCallback", "TestAlone"))
        .containsExactly("TestGo", "TestSub", "TestCallback");
  }

  @Test
  void sharingCountsWithABackgroundGoroutineButNotWithMainOrAnEarlierTest() {
    use(run.main(), "setup");
    use(run.main().go(), "cache");
    use(test("TestCache"), "cache");
    use(test("TestA"), "setup");
    use(test("TestB"), "setup");

    assertThat(included("TestCache", "TestA", "TestB")).containsExactly("TestCache");
    assertThat(new ConcurrentTests(run.build()).parallelGroups()).isEmpty();
  }

  @Test
  void subtestsAreConcurrentIfTheyAreParallelAndShareAnObject() {
    use(parallel("TestShared/a"), "mu");
    use(parallel("TestShared/b"), "mu");
    use(parallel("TestApart/a"), "a");
    use(parallel("TestApart/b"), "b");
    use(test("TestSerial/a"), "serial");
    use(test("TestSerial/b"), "serial");

    assertThat(included("TestShared", "TestApart", "TestSerial")).containsExactly("TestShared");
  }

  @Test
  void parallelTestsThatShareAnObjectAreAGroupUnlessALargerOneHasThem() {
    use(parallel("TestB"), "abc", "ab");
    use(parallel("TestA"), "abc", "ab");
    use(parallel("TestC"), "abc", "cd");
    use(parallel("TestD"), "cd");
    use(test("TestSerial"), "abc");

    assertThat(new ConcurrentTests(run.build()).parallelGroups())
        .containsExactlyInAnyOrder(List.of("TestA", "TestB", "TestC"), List.of("TestC", "TestD"));
  }
}
