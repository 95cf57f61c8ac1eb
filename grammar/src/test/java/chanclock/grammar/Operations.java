package chanclock.grammar;

import java.util.ArrayList;
import java.util.List;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.tree.ParseTreeWalker;

/** The sends, receives, selects and go statements that the grammar finds in a file. */
final class Operations extends GoParserBaseListener {
  record Operation(String kind, int start, int end) {}

  private final List<Operation> found = new ArrayList<>();

  static List<Operation> in(byte[] source) {
    Operations operations = new Operations();
    ParseTreeWalker.DEFAULT.walk(operations, GoSyntax.parseFile(source));
    return operations.found;
  }

  @Override
  public void enterSimpleStatement(GoParser.SimpleStatementContext statement) {
    addIf(statement.ARROW() != null, "send", statement, statement);
  }

  @Override
  public void enterHeaderStatement(GoParser.HeaderStatementContext statement) {
    addIf(statement.ARROW() != null, "send", statement, statement);
  }

  @Override
  public void enterUnaryOperator(GoParser.UnaryOperatorContext operator) {
    addIf(operator.ARROW() != null, "receive", operator, operator.getParent());
  }

  @Override
  public void enterSelectStatement(GoParser.SelectStatementContext select) {
    addIf(true, "select", select, select);
  }

  @Override
  public void enterGoStatement(GoParser.GoStatementContext statement) {
    addIf(true, "go", statement, statement);
  }

  private void addIf(boolean applies, String kind, ParserRuleContext from, ParserRuleContext to) {
    if (applies) {
      found.add(new Operation(kind, from.start.getStartIndex(), to.stop.getStopIndex() + 1));
    }
  }
}
