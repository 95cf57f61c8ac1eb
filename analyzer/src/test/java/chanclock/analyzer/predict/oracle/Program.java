package chanclock.analyzer.predict.oracle;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A small Go program without loops or data. Goroutine 0 is main. */
final class Program {
  static final int LOCKS = 3;

  /** One operation of one goroutine. */
  record Place(int goroutine, int index) {}

  final List<Integer> capacities;
  final List<List<Op>> goroutines;

  private final List<String> text = new ArrayList<>();
  private final Map<Place, Integer> lines = new HashMap<>();
  private final Map<Integer, Place> places = new HashMap<>();

  Program(List<Integer> capacities, List<List<Op>> goroutines) {
    this.capacities = capacities;
    this.goroutines = goroutines;
    Collections.addAll(text, "package main", "import (\"sync\"; \"time\")");
    Collections.addAll(text, "var m0, m1, m2 sync.RWMutex", "var wg sync.WaitGroup");
    for (int c = 0; c < capacities.size(); c++) {
      text.add("var c%s = make(chan int, %s)".formatted(c, capacities.get(c)));
    }
    text.add("func main() { g0(); time.Sleep(200 * time.Millisecond) }");
    for (int g = 0; g < goroutines.size(); g++) {
      text.add("func g%s() {".formatted(g));
      for (int i = 0; i < goroutines.get(g).size(); i++) {
        Place place = new Place(g, i);
        lines.put(place, text.size() + 1);
        for (String line : print(op(place))) {
          text.add("\t" + line);
          places.put(text.size(), place);
        }
      }
      text.add("}");
    }
  }

  Op op(Place place) {
    return goroutines.get(place.goroutine()).get(place.index());
  }

  int line(Place place) {
    return lines.get(place);
  }

  /** The operation that a line belongs to, as a select's cases do to the select. */
  Optional<Place> at(int line) {
    return Optional.ofNullable(places.get(line));
  }

  String source() {
    return String.join("\n", text) + "\n";
  }

  String numberedSource() {
    return IntStream.range(0, text.size())
        .mapToObj(i -> (i + 1) + "\t" + text.get(i) + "\n")
        .collect(Collectors.joining());
  }

  private static List<String> print(Op op) {
    int object = op.object();
    return switch (op.type()) {
      case PLAIN -> List.of(print(op.cases().get(0)));
      case SELECT -> {
        List<String> select = new ArrayList<>(List.of("select {"));
        op.cases().forEach(each -> select.add("case " + print(each) + ":"));
        select.add(op.hasDefault() ? "default: }" : "}");
        yield select;
      }
      case CLOSE -> List.of("close(c" + object + ")");
      case LOCK -> List.of("m" + object + ".Lock()");
      case UNLOCK -> List.of("m" + object + ".Unlock()");
      case READ_LOCK -> List.of("m" + object + ".RLock()");
      case READ_UNLOCK -> List.of("m" + object + ".RUnlock()");
      case ADD -> List.of("wg.Add(1)");
      case DONE -> List.of("wg.Done()");
      case WAIT -> List.of("wg.Wait()");
      case GO -> List.of("go g" + object + "()");
    };
  }

  private static String print(Op.Case each) {
    String channel = "c" + each.channel();
    return each.sends() ? channel + " <- 1" : (each.keepsValue() ? "_ = <-" : "<-") + channel;
  }
}
