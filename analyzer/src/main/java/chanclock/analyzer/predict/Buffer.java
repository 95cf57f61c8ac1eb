package chanclock.analyzer.predict;

import static chanclock.analyzer.model.Trace.NONE;

import chanclock.analyzer.model.Ops;
import com.carrotsearch.hppc.IntArrayDeque;
import java.util.stream.IntStream;

/** The sends whose values are in a channel: a stretch of the observed ones, and then others. */
final class Buffer {
  private final Ops observed;
  private final int capacity;
  private final int end;
  private final IntArrayDeque added = new IntArrayDeque();
  private int start;

  Buffer(Ops observed, int received, int sent, int capacity) {
    this.observed = observed;
    this.capacity = capacity;
    start = Math.min(received, sent);
    end = capacity == 0 ? start : sent;
  }

  int size() {
    return end - start + added.size();
  }

  boolean isFull() {
    return size() >= capacity;
  }

  /** The oldest send, or NONE. */
  int head() {
    if (start < end) {
      return observed.get(start);
    }
    return added.isEmpty() ? NONE : added.getFirst();
  }

  void add(int send) {
    added.addLast(send);
  }

  void removeHead() {
    if (start < end) {
      start++;
    } else {
      added.removeFirst();
    }
  }

  IntStream sends() {
    return IntStream.concat(
        IntStream.range(start, end).map(observed::get), IntStream.of(added.toArray()));
  }
}
