package chanclock.instrumenter.rewrite;

import chanclock.grammar.GoParser;
import chanclock.grammar.GoParser.ArgumentsContext;
import chanclock.grammar.GoParser.ExpressionOrTypeContext;
import chanclock.grammar.GoParser.OperandContext;
import chanclock.grammar.GoParser.SuffixContext;
import chanclock.instrumenter.facts.Fact.Kind;
import java.util.Set;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.Token;

/**
 * Finds what there is to trace in a unary expression such as {@code <-x.f(y).C}, from the inside
 * out: the operand, its suffixes, and then the operators from right to left.
 */
final class UnaryRewrites {
  private UnaryRewrites() {}

  static void rewrite(Draft draft, ParserRuleContext unary, Set<Token> arrowsOfSelects) {
    OperandContext operand = unary.getRuleContext(OperandContext.class, 0);
    int operators = unary.children.indexOf(operand);
    if (operand.start.getType() == GoParser.IDENTIFIER) {
      ProxyRewrites.function(draft, operand.start, operand.start);
    }
    for (int i = operators + 1; i < unary.getChildCount(); i++) {
      if (unary.getChild(i) instanceof SuffixContext suffix) {
        Token last = Trees.child(unary, i - 1).stop;
        if (suffix.start.getType() == GoParser.OPEN_PAREN) {
          call(draft, operand, last, suffix.arguments());
        } else if (suffix.stop.getType() == GoParser.IDENTIFIER) {
          selector(draft, operand.start, last, suffix);
        }
      }
    }
    ObjectRewrites.name(draft, operand.start, unary.stop);
    for (int i = operators - 1; i >= 0; i--) {
      Token operator = Trees.child(unary, i).start;
      ObjectRewrites.name(draft, operator, unary.stop);
      if (draft.facts().has(operator, Kind.RECEIVE) && !arrowsOfSelects.contains(operator)) {
        ChannelRewrites.receive(draft, operator, Trees.child(unary, i + 1).start, unary);
      }
    }
  }

  private static void selector(Draft draft, Token first, Token last, SuffixContext selector) {
    ProxyRewrites.function(draft, first, selector.stop);
    draft
        .facts()
        .find(selector.stop, Kind.METHOD)
        .ifPresent(fact -> ProxyRewrites.method(draft, first, last, selector, fact.proxy()));
    BlockingCallRewrite.receiver(draft, first, last, selector);
  }

  private static void call(
      Draft draft, OperandContext operand, Token last, ArgumentsContext arguments) {
    for (ExpressionOrTypeContext argument : arguments.expressionOrType()) {
      ObjectRewrites.share(draft, argument);
      BlockingCallRewrite.argument(draft, operand.getParent(), last, argument);
    }
    if (draft.facts().has(arguments.start, Kind.MAKE)) {
      ChannelRewrites.make(draft, operand, arguments);
    } else if (draft.facts().has(arguments.start, Kind.CLOSE)) {
      ChannelRewrites.close(draft, operand, arguments);
    } else if (draft.facts().has(arguments.start, Kind.GENERIC_CALL)) {
      ProxyRewrites.genericCall(draft, operand.start, last, arguments);
    }
    OpeningRewrite.rewrite(draft, operand.start, last, arguments);
  }
}
