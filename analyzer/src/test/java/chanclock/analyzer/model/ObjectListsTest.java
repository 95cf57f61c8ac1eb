package chanclock.analyzer.model;

import static org.assertj.core.api.Assertions.assertThat;

import chanclock.analyzer.RandomRun;
import chanclock.trace.proto.Kind;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The lists that are built without sorting are what a sort would give. */
class ObjectListsTest {
  @Test
  void numbersMayBeShuffledMissingOrRepeated() {
    Random random = new Random(1);
    for (int round = 0; round < 300; round++) {
      Trace trace = releases(random, round % 3);
      for (int object = 1; object < trace.objects().count(); object++) {
        int wanted = object;
        List<Integer> sorted =
            IntStream.range(0, trace.size())
                .filter(op -> trace.object(op) == wanted)
                .boxed()
                .sorted(Comparator.comparing(trace::number))
                .toList();
        assertThat(trace.objects().numbered(object).stream().boxed().toList()).isEqualTo(sorted);
        for (int number = -1; number < 45; number++) {
          assertThat(trace.objects().upTo(object, false, number))
              .isEqualTo(trace.objects().upTo(trace.objects().numbered(object), number));
        }
      }
    }
  }

  @Test
  void shortAndLongListsComeInRowOrder() {
    TraceBuilder run = new RandomRun(1, 5, 2000).trace;
    run.main().make("rare", 0).go().send("rare").end();
    run.main().select(0, "rare?", "rare!");
    Trace trace = run.build();

    for (int object = 1; object < trace.objects().count(); object++) {
      Ops all = trace.objects().all(object);
      assertThat(Ops.inRowOrder(trace, all, all))
          .isEqualTo(all.stream().sorted().distinct().toArray());
      assertThat(Ops.inRowOrder(trace, all.filter(op -> op % 2 == 0)))
          .isEqualTo(all.stream().filter(op -> op % 2 == 0).sorted().distinct().toArray());
      for (boolean sends : List.of(true, false)) {
        int channel = object;
        assertThat(Ops.inRowOrder(trace, trace.objects().withCase(channel, sends)))
            .isEqualTo(
                IntStream.range(0, trace.size())
                    .filter(op -> trace.caseOn(op, channel, sends) != Trace.NONE)
                    .toArray());
      }
    }
  }

  @Test
  void everyKindHasABitInTheIntThatAnObjectKeeps() {
    assertThat(Kind.values())
        .allMatch(kind -> kind == Kind.UNRECOGNIZED || kind.getNumber() < Integer.SIZE);
  }

  private static Trace releases(Random random, int faults) {
    TraceBuilder run = new TraceBuilder();
    for (String object : List.of("a", "b", "c")) {
      List<Integer> numbers = new ArrayList<>(IntStream.rangeClosed(1, 20).boxed().toList());
      for (int i = 0; i < faults; i++) {
        numbers.set(random.nextInt(numbers.size()), 1 + random.nextInt(40));
      }
      Collections.shuffle(numbers, random);
      numbers.forEach(
          number -> run.main().add(Kind.RELEASE, object, event -> event.setNumber(number)));
    }
    return run.build();
  }
}
