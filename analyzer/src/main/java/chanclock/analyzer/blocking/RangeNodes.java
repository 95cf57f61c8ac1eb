package chanclock.analyzer.blocking;

import java.util.BitSet;

/**
 * A segment tree of or-nodes in an {@link AndOrGraph}. It joins any range of its leaves with a
 * logarithmic number of edges.
 */
final class RangeNodes {
  private final AndOrGraph graph;
  private final int leaves;

  /** Node {@code first + i} joins the nodes {@code 2i} and {@code 2i + 1}. The leaves come last. */
  private final int first;

  /** The nodes that have their edge to their parent. */
  private final BitSet joined = new BitSet();

  RangeNodes(AndOrGraph graph, int leaves) {
    this.graph = graph;
    this.leaves = leaves;
    first = graph.nodes(2 * leaves);
  }

  /** A leaf's node. Only the leaves that are asked for are joined to the tree. */
  int leaf(int index) {
    for (int i = leaves + index; i > 1 && !joined.get(i); i /= 2) {
      joined.set(i);
      graph.addEdge(first + i, first + i / 2);
    }
    return first + leaves + index;
  }

  /** Switches a node on if any leaf from {@code from} to below {@code to} is. */
  void addEdges(int from, int to, int node) {
    for (int low = from + leaves, high = to + leaves; low < high; low /= 2, high /= 2) {
      if (low % 2 == 1) {
        graph.addEdge(first + low++, node);
      }
      if (high % 2 == 1) {
        graph.addEdge(first + --high, node);
      }
    }
  }
}
