package chanclock.instrumenter.rewrite;

import chanclock.instrumenter.rewrite.LineMap.Position;
import java.util.Map;

/**
 * Joins edited code into text. Wherever a piece of the source would land on another line than its
 * own, a line directive goes before it, so that no rewrite has to think about line numbers.
 */
final class Printer {
  private final SourceText source;
  private final LineMap lines;
  private final boolean marksOrigins;
  private final StringBuilder out = new StringBuilder();
  private Position position;

  /** The first new text is the import that follows the package clause. */
  private boolean isPastPackageClause;

  private Printer(SourceText source, LineMap lines, boolean marksOrigins) {
    this.marksOrigins = marksOrigins;
    this.source = source;
    this.lines = lines;
    this.position = lines.at(0);
  }

  static String print(Code code, SourceText source, LineMap lines, boolean marksOrigins) {
    Printer printer = new Printer(source, lines, marksOrigins);
    for (Code.Piece piece : code.pieces()) {
      if (piece instanceof Code.Original original) {
        printer.copy(original.start(), original.end());
      } else if (piece instanceof Code.Text text) {
        printer.append(text.text());
        printer.isPastPackageClause = true;
      }
    }
    return printer.out.toString();
  }

  private void copy(int start, int end) {
    if (!lines.at(start).equals(position)) {
      out.append(' ').append(lines.directive(position, start));
    }
    int from = start;
    for (Map.Entry<Integer, String> correction : lines.corrections(start, end).entrySet()) {
      appendSource(from, correction.getKey());
      out.append(correction.getValue());
      from = correction.getKey();
    }
    appendSource(from, end);
    position = lines.at(end);
  }

  private void appendSource(int start, int end) {
    if (marksOrigins && isPastPackageClause && start < end) {
      out.append(" /*chanclock-origin " + start + " " + end + "*/");
    }
    append(source.text(start, end));
  }

  /**
   * Appends text, with a space if two words would merge, as when {@code return<-c} loses its arrow.
   */
  private void append(String text) {
    if (!text.isEmpty()
        && !out.isEmpty()
        && isWordPart(text.charAt(0))
        && isWordPart(out.charAt(out.length() - 1))) {
      out.append(' ');
    }
    out.append(text);
  }

  private static boolean isWordPart(char c) {
    return c == '_' || c > 0x7F || Character.isLetterOrDigit(c);
  }
}
