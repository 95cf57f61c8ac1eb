package chanclock.analyzer.steering;

import static chanclock.analyzer.model.Trace.NIL;
import static chanclock.analyzer.model.Trace.NONE;

import chanclock.analyzer.model.Trace;
import com.carrotsearch.hppc.IntStack;
import java.util.BitSet;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** The goroutines that share a channel or lock with some given ones, directly or through others. */
final class Circle {
  private final Trace trace;
  private final IntPredicate admitted;
  private final BitSet goroutines = new BitSet();
  private final BitSet objects = new BitSet();
  private final IntStack unvisited = new IntStack();

  private Circle(Trace trace, IntPredicate admitted) {
    this.trace = trace;
    this.admitted = admitted;
  }

  static BitSet around(Trace trace, IntStream centre, IntPredicate admitted) {
    Circle circle = new Circle(trace, admitted);
    centre.forEach(circle::addGoroutine);
    while (!circle.unvisited.isEmpty()) {
      int g = circle.unvisited.pop();
      for (int op = trace.goroutines().first(g); op <= trace.goroutines().last(g); op++) {
        circle.addObject(trace.object(op));
        for (int i = 0; i < trace.caseCount(op); i++) {
          circle.addObject(trace.caseChannel(op, i));
        }
      }
    }
    return circle.goroutines;
  }

  private void addGoroutine(int g) {
    if (g != NONE && !goroutines.get(g) && admitted.test(g)) {
      goroutines.set(g);
      unvisited.push(g);
    }
  }

  private void addObject(int first) {
    int object = first;
    while (object != NIL && !objects.get(object)) {
      objects.set(object);
      trace.objects().all(object).stream().map(trace::goroutine).forEach(this::addGoroutine);
      int maker = trace.objects().maker(object);
      object = maker == NONE ? NIL : trace.other(maker); // A context's parent cancels it too.
    }
  }
}
