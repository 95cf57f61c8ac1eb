package chanclock.grammar;

import org.antlr.v4.runtime.Token;

/** The source is not Go, or nests too deeply. The message is {@code line:column: cause}. */
public final class GoSyntaxException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public GoSyntaxException(Token at, String cause) {
    super(at.getLine() + ":" + (at.getCharPositionInLine() + 1) + ": " + cause);
  }
}
