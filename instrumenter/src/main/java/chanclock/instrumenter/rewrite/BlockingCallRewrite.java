package chanclock.instrumenter.rewrite;

import chanclock.grammar.GoParser;
import chanclock.grammar.GoParser.ExpressionOrTypeContext;
import chanclock.grammar.GoParser.OperandContext;
import chanclock.grammar.GoParser.SuffixContext;
import chanclock.instrumenter.facts.Fact.Kind;
import chanclock.trace.LibraryCalls;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.Token;

/**
 * Tells the tracer of a call into the standard library that can block. One operand passes through
 * the tracer, so the call stays a direct call.
 *
 * <pre>
 * db.Exec(q)       T.Calling(db, s).Exec(q)
 * io.Copy(w, r)    io.Copy(w, T.Calling(r, s))
 * </pre>
 */
final class BlockingCallRewrite {
  /** The longest part of a callee that its site spells out. */
  private static final int LONGEST_PART = 40;

  private BlockingCallRewrite() {}

  /** Wraps what precedes a selector, from {@code first} to {@code last}, with its proxy if any. */
  static void receiver(Draft draft, Token first, Token last, SuffixContext selector) {
    if (draft.facts().has(selector.stop, Kind.CALLING_RECEIVER)) {
      passThrough(draft, first, last, addSite(draft, selector.getParent(), selector.stop));
    }
  }

  /** Wraps an argument of a call in {@code unary}, whose callee ends at {@code calleeStop}. */
  static void argument(
      Draft draft, ParserRuleContext unary, Token calleeStop, ExpressionOrTypeContext argument) {
    if (draft.facts().has(argument.start, Kind.CALLING_ARGUMENT)) {
      passThrough(draft, argument.start, argument.stop, addSite(draft, unary, calleeStop));
    }
  }

  private static void passThrough(Draft draft, Token first, Token last, String site) {
    draft.edits().wrap(first, last, draft.names().tracer("Calling("), ", " + site + ")");
  }

  private static String addSite(Draft draft, ParserRuleContext unary, Token calleeStop) {
    OperandContext operand = unary.getRuleContext(OperandContext.class, 0);
    StringBuilder callee = new StringBuilder(shortText(operand, "(...)"));
    for (SuffixContext suffix : unary.getRuleContexts(SuffixContext.class)) {
      if (suffix.stop.getTokenIndex() > calleeStop.getTokenIndex()) {
        break;
      }
      callee.append(shortText(suffix));
    }
    // In a chain of calls over several lines, the site is on the method's own line.
    Token at = calleeStop.getLine() == operand.start.getLine() ? operand.start : calleeStop;
    String site = draft.sites().add(at, callee.toString());
    draft.sites().last().setMethod(LibraryCalls.METHOD);
    return site;
  }

  /** Leaves out arguments, as in {@code db.QueryRow(...).Scan}. */
  private static String shortText(SuffixContext suffix) {
    return switch (suffix.start.getType()) {
      case GoParser.OPEN_PAREN -> suffix.arguments().expressionOrType().isEmpty() ? "()" : "(...)";
      case GoParser.DOT -> shortText(suffix, ".(...)");
      default -> shortText(suffix, "[...]");
    };
  }

  private static String shortText(ParserRuleContext part, String ifLong) {
    int length = SourceText.end(part.stop) - part.start.getStartIndex();
    boolean isName = part.stop.getType() == GoParser.IDENTIFIER;
    return isName || length <= LONGEST_PART ? part.getText() : ifLong;
  }
}
