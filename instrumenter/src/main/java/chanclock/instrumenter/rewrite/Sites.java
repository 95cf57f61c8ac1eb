package chanclock.instrumenter.rewrite;

import chanclock.trace.proto.Site;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.Token;

/** The positions at which a file calls the tracer. Adding one returns its number, as Go source. */
final class Sites {
  private final SourceText source;
  private final String base;
  private final List<Site> sites = new ArrayList<>();
  private final Set<Token> discarding = new HashSet<>();
  private final Set<Token> leaving = new HashSet<>();

  /** The token indexes of the if, for and switch statements so far. */
  private final List<Integer> branches = new ArrayList<>();

  private String function = "";

  Sites(SourceText source, String base) {
    this.source = source;
    this.base = base;
  }

  /** Names the declaration that holds the sites to come. */
  void enter(String declaration) {
    function = declaration;
  }

  /** The site at this token, if one is added, is a receive whose result is not used. */
  void discards(Token at) {
    discarding.add(at);
  }

  /** The site at this token is a clause that {@link ControlFlow#leaves} its select. */
  void leaves(Token at) {
    leaving.add(at);
  }

  void branch(Token keyword) {
    branches.add(keyword.getTokenIndex());
  }

  String add(Token at, ParserRuleContext operand) {
    return add(at, operand.start, operand.stop);
  }

  String add(Token at, Token operandStart, Token operandStop) {
    return add(at, source.phrase(operandStart.getStartIndex(), SourceText.end(operandStop)));
  }

  String add(Token at, String operand) {
    return add(site(at).setOperand(operand));
  }

  /** The sites of the cases must be the next ones. */
  String addSelect(Token keyword, int cases) {
    return add(site(keyword).setCases(cases));
  }

  List<Site> all() {
    return List.copyOf(sites);
  }

  private String add(Site.Builder site) {
    sites.add(site.build());
    return base + "+" + (sites.size() - 1);
  }

  private Site.Builder site(Token at) {
    int offset = at.getStartIndex();
    int branch = Collections.binarySearch(branches, at.getTokenIndex());
    return Site.newBuilder()
        .setLine(source.line(offset))
        .setColumn(source.column(offset))
        .setSource(source.lineExcerpt(offset))
        .setFunction(function)
        .setDiscards(discarding.contains(at))
        .setLeaves(leaving.contains(at))
        .setBranches(branch < 0 ? -branch - 1 : branch);
  }
}
