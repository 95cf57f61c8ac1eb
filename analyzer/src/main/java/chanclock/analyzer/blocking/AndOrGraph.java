package chanclock.analyzer.blocking;

import chanclock.analyzer.storage.ColumnSpace;
import chanclock.analyzer.storage.PagedInts;
import com.carrotsearch.hppc.IntArrayList;
import java.util.BitSet;

/**
 * An and-or graph, solved for its least fixed point. A node is on once enough of its inputs are:
 * one for an or-node, all for an and-node. A cycle alone stays off.
 */
final class AndOrGraph {
  /** Keeps the pages small: most nodes stand for finished goroutines, and are never touched. */
  private static final int EXPECTED_NODES = 1 << 12;

  private final ColumnSpace space;
  private int nodes;

  /** By node: the inputs that it needs, minus 1. */
  private final PagedInts furtherNeeds;

  // An edge's number is 1 more than its index, so that 0 ends a node's list.
  private final PagedInts firstEdges;
  private final IntArrayList nextEdges = new IntArrayList();
  private final IntArrayList targets = new IntArrayList();

  AndOrGraph(ColumnSpace space) {
    this.space = space;
    furtherNeeds = space.pages(EXPECTED_NODES);
    firstEdges = space.pages(EXPECTED_NODES);
  }

  /** A new node that needs this many inputs. */
  int node(int inputs) {
    need(nodes, inputs);
    return nodes++;
  }

  /** The first of several new nodes with consecutive numbers, which need one input each. */
  int nodes(int count) {
    nodes += count;
    return nodes - count;
  }

  void need(int node, int inputs) {
    furtherNeeds.set(node, inputs - 1);
  }

  void switchOn(int node) {
    need(node, 0);
  }

  void addEdge(int from, int to) {
    nextEdges.add(firstEdges.get(from));
    targets.add(to);
    firstEdges.set(from, targets.size());
  }

  /** The nodes that end up on. */
  BitSet solve() {
    PagedInts inputsOn = space.pages(EXPECTED_NODES);
    BitSet on = new BitSet();
    IntArrayList worklist = new IntArrayList();
    for (int node = 0; node < nodes; node++) {
      if (furtherNeeds.get(node) < 0) {
        worklist.add(node);
      }
    }
    while (!worklist.isEmpty()) {
      int node = worklist.removeLast();
      on.set(node);
      for (int edge = firstEdges.get(node); edge != 0; edge = nextEdges.get(edge - 1)) {
        int target = targets.get(edge - 1);
        if (inputsOn.get(target) == furtherNeeds.get(target)) {
          worklist.add(target);
        }
        inputsOn.set(target, inputsOn.get(target) + 1);
      }
    }
    return on;
  }
}
