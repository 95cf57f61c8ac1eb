package chanclock.instrumenter.rewrite;

import chanclock.grammar.GoParser.FunctionLiteralContext;
import chanclock.grammar.GoParser.GoStatementContext;
import chanclock.grammar.GoParser.OperandContext;
import chanclock.grammar.GoParser.UnaryContext;
import chanclock.instrumenter.facts.Fact.Launch;
import chanclock.instrumenter.facts.Fact.Operand;
import java.util.ArrayList;
import java.util.List;
import org.antlr.v4.runtime.Token;

/**
 * Rewrites a go statement. Its operands are saved first, since their effects happen before the new
 * goroutine starts. A function literal is edited in place, so that its name in stack traces stays
 * the same.
 *
 * <pre>
 * go f(x, 1)           { v0, v1 := f, x; g := T.Go(s);
 *                        go func() { defer T.Start(g).End(); v0(v1, 1) }() }
 * go func(P) { B }(x)  { v0 := x; g := T.Go(s); go func(P) { defer T.Start(g).End(); B }(v0) }
 * </pre>
 */
final class GoRewrite {
  private GoRewrite() {}

  static void rewrite(Draft draft, GoStatementContext statement, Launch launch) {
    Edits edits = draft.edits();
    UnaryContext call = statement.expression().unary(0);
    FunctionLiteralContext literal = call.getChildCount() == 2 ? literal(call.operand()) : null;
    Token calleeStop = Trees.child(call, call.getChildCount() - 2).stop;
    String site =
        literal == null
            ? draft.sites().add(statement.start, call.start, calleeStop)
            : draft.sites().add(statement.start, "");
    draft.sites().last().setCallsDone(launch.callsDone());
    String goroutine = draft.names().local("g");
    Code before = Code.of("{ ").add(save(draft, launch.operands())).onLineOf(statement.start);
    if (launch.mayBeNil()) {
      // Starting a nil function unwrapped gives the runtime's usual fatal error.
      String function = draft.names().local("v0");
      before.add("if " + function + " == nil { go " + function + "() }; ");
    }
    before.add(goroutine + " := " + draft.names().tracer("Go(") + site + "); ");
    String prologue = " defer " + draft.names().tracer("Start(") + goroutine + ").End(); ";
    if (literal == null) {
      edits.wrap(call.start, call.stop, "func() {" + prologue, " }()");
    } else {
      edits.insertAfter(literal.block().start, prologue);
    }
    edits.insertBefore(statement.start, before);
    edits.insertAfter(statement.stop, " }");
  }

  /**
   * Moves the operands into one assignment. A call with several results needs an assignment of its
   * own.
   */
  private static Code save(Draft draft, List<Operand> operands) {
    Code assignments = new Code();
    List<String> targets = new ArrayList<>();
    Code values = new Code();
    int count = 0;
    for (int i = 0; i < operands.size(); i++) {
      Operand operand = operands.get(i);
      List<String> variables = new ArrayList<>();
      while (variables.size() < operand.values()) {
        variables.add(draft.names().local("v" + count++));
      }
      String use = String.join(", ", variables);
      String untyped = operand.untypedBool() ? Names.AS_UNTYPED_BOOL : "";
      values.add(targets.isEmpty() ? "" : ", ").add(operand.prefix());
      values.add(draft.edits().cut(operand.start(), operand.end(), use + untyped));
      values.add(operand.suffix());
      targets.add(use);
      if (i + 1 == operands.size() || operands.get(i + 1).values() > 1) {
        assignments.add(String.join(", ", targets) + " := ").add(values).add("; ");
        targets.clear();
        values = new Code();
      }
    }
    return assignments;
  }

  private static FunctionLiteralContext literal(OperandContext operand) {
    if (!Trees.isParenthesised(operand)) {
      return operand.functionLiteral();
    }
    UnaryContext inner = Trees.unparenthesised(operand.expressionOrType().expression());
    return inner.getChildCount() == 1 ? inner.operand().functionLiteral() : null;
  }
}
