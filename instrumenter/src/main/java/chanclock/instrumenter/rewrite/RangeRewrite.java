package chanclock.instrumenter.rewrite;

import chanclock.grammar.GoParser.ForStatementContext;
import chanclock.grammar.GoParser.HeaderExpressionContext;
import chanclock.grammar.GoParser.HeaderStatementContext;
import chanclock.grammar.GoParser.RangeClauseContext;
import chanclock.instrumenter.facts.Fact.Kind;
import org.antlr.v4.runtime.Token;

/**
 * A loop over a channel.
 *
 * <pre>
 * for v := range c { B }
 * for r := T.Range(c, s); r.Next(); { v := r.Value; { B } }
 * for r, v := T.RangeVar(c, s); r.Next(); { v = r.Value; { B } }   // one v for all rounds
 * </pre>
 */
final class RangeRewrite {
  private RangeRewrite() {}

  static void rewrite(Draft draft, ForStatementContext loop, boolean sharedLoopVariables) {
    HeaderStatementContext header = loop.header() == null ? null : loop.header().headerStatement(0);
    RangeClauseContext range = header == null ? loop.rangeClause() : header.rangeClause();
    if (range == null || !draft.facts().has(range.start, Kind.RANGE)) {
      return;
    }
    Edits edits = draft.edits();
    String iterator = draft.names().local("r");
    String declaration = iterator + " := " + draft.names().tracer("Range(");
    if (header != null) {
      Token operator = header.assignment().start;
      Code assignment = edits.cut(header.start, header.headerList(0).stop, "");
      edits.replace(operator, "");
      if (sharedLoopVariables && header.assignment().DEFINE() != null) {
        String variable = header.headerList(0).getText();
        declaration = iterator + ", " + variable + " := " + draft.names().tracer("RangeVar(");
        assignment.add(" = ");
      } else {
        assignment.add(" " + operator.getText() + " ");
      }
      edits.insertAfter(
          loop.block().start, Code.of(" ").add(assignment).add(iterator + ".Value; {"));
      edits.insertBefore(loop.block().stop, "}");
    }
    HeaderExpressionContext channel = range.headerExpression();
    String site = draft.sites().add(loop.start, channel);
    edits.replace(range.start, declaration);
    edits.insertAfter(channel.stop, ", " + site + "); " + iterator + ".Next();");
  }
}
