package chanclock.instrumenter.rewrite;

import chanclock.instrumenter.facts.Fact;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import org.antlr.v4.runtime.Token;

/** A file's facts by token. */
final class FactIndex {
  private final NavigableMap<Integer, List<Fact>> byOffset = new TreeMap<>();

  FactIndex(List<Fact> facts) {
    for (Fact fact : facts) {
      byOffset.computeIfAbsent(fact.at(), at -> new ArrayList<>()).add(fact);
    }
  }

  Optional<Fact> find(Token token, Fact.Kind kind) {
    for (Fact fact : byOffset.getOrDefault(token.getStartIndex(), List.of())) {
      if (fact.kind() == kind) {
        return Optional.of(fact);
      }
    }
    return Optional.empty();
  }

  boolean has(Token token, Fact.Kind kind) {
    return find(token, kind).isPresent();
  }

  boolean anyAmong(List<Token> tokens) {
    Integer next = byOffset.ceilingKey(tokens.get(0).getStartIndex());
    return next != null && next <= tokens.get(tokens.size() - 1).getStopIndex();
  }
}
