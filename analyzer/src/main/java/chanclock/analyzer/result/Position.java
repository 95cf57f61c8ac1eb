package chanclock.analyzer.result;

import java.util.Comparator;

/**
 * A place in the user's source.
 *
 * @param file with slashes; relative to {@link Report#root()} when inside it, else absolute
 * @param source the text of the line
 * @param function the enclosing declaration, or empty
 */
public record Position(
    String file, int line, int column, String source, String function, String packagePath)
    implements Comparable<Position> {

  /** No place: that of an operation by untraced code, or of the go statement that main lacks. */
  public static final Position UNKNOWN = new Position("", 0, 0, "", "", "");

  private static final Comparator<Position> ORDER =
      Comparator.comparing(Position::file)
          .thenComparingInt(Position::line)
          .thenComparingInt(Position::column);

  public boolean isKnown() {
    return line > 0;
  }

  /** Whether the file lies outside the report's root, as a dependency's does. */
  public boolean isAbsolute() {
    return file.startsWith("/") || file.startsWith(":/", 1);
  }

  @Override
  public int compareTo(Position other) {
    return ORDER.compare(this, other);
  }

  @Override
  public String toString() {
    return isKnown() ? file + ":" + line + ":" + column : "(untraced code)";
  }
}
