package chanclock.analyzer.blocking;

import static chanclock.analyzer.model.Trace.NONE;

import com.carrotsearch.hppc.IntArrayList;
import java.util.BitSet;

/** A graph whose nodes switch on once enough of their inputs have. A ring alone stays off. */
final class Circuit {
  private final IntArrayList needs = new IntArrayList();
  private final IntArrayList firstWires = new IntArrayList();
  private final IntArrayList nextWires = new IntArrayList();
  private final IntArrayList targets = new IntArrayList();

  /** A new node that needs this many inputs. */
  int node(int inputs) {
    needs.add(inputs);
    firstWires.add(NONE);
    return needs.size() - 1;
  }

  /** The first of several new nodes with consecutive numbers, which need one input each. */
  int nodes(int count) {
    int first = needs.size();
    for (int i = 0; i < count; i++) {
      node(1);
    }
    return first;
  }

  void need(int node, int inputs) {
    needs.set(node, inputs);
  }

  void switchOn(int node) {
    need(node, 0);
  }

  void wire(int from, int to) {
    nextWires.add(firstWires.get(from));
    firstWires.set(from, targets.size());
    targets.add(to);
  }

  /** The nodes that end up on. */
  BitSet settle() {
    int[] missing = needs.toArray();
    BitSet on = new BitSet();
    IntArrayList fresh = new IntArrayList();
    for (int node = 0; node < missing.length; node++) {
      if (missing[node] == 0) {
        fresh.add(node);
      }
    }
    while (!fresh.isEmpty()) {
      int node = fresh.removeLast();
      on.set(node);
      for (int wire = firstWires.get(node); wire != NONE; wire = nextWires.get(wire)) {
        if (--missing[targets.get(wire)] == 0) {
          fresh.add(targets.get(wire));
        }
      }
    }
    return on;
  }
}
