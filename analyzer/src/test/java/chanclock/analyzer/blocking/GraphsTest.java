package chanclock.analyzer.blocking;

import static org.assertj.core.api.Assertions.assertThat;

import chanclock.analyzer.storage.ColumnSpace;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class GraphsTest {
  @Test
  void componentsComeAfterThoseThatTheyLeadTo() {
    List<int[]> edges =
        List.of(new int[] {1}, new int[] {2}, new int[] {1, 3}, new int[] {}, new int[] {0});

    assertThat(Components.of(edges))
        .map(nodes -> IntStream.of(nodes).sorted().boxed().toList())
        .containsExactly(List.of(3), List.of(1, 2), List.of(0), List.of(4));
  }

  @Test
  void aLongCycleNeedsNoRecursion() {
    int size = 200_000;
    List<int[]> edges = IntStream.range(0, size).mapToObj(i -> new int[] {(i + 1) % size}).toList();

    assertThat(Components.of(edges)).hasSize(1);
  }

  @Test
  void aRangeIsOnExactlyIfItHasTheLeafThatIs() {
    int leaves = 11;
    for (int lit = 0; lit < leaves; lit++) {
      for (int from = 0; from < leaves; from++) {
        for (int to = from; to <= leaves; to++) {
          AndOrGraph graph = new AndOrGraph(new ColumnSpace());
          RangeNodes ranges = new RangeNodes(graph, leaves);
          int node = graph.node(1);
          graph.switchOn(ranges.leaf(lit));
          ranges.addEdges(from, to, node);

          assertThat(graph.solve().get(node)).isEqualTo(from <= lit && lit < to);
        }
      }
    }
  }
}
