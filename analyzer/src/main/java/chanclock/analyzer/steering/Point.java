package chanclock.analyzer.steering;

import chanclock.trace.proto.Kind;

/** A goroutine's nth operation of one kind at one site, counting from 0. */
public record Point(Kind kind, int site, int nth) {
  /** Reads three words as {@link #toString} writes them, or throws IllegalArgumentException. */
  static Point parse(String[] words, int from) {
    Kind kind = Kind.forNumber(Integer.parseInt(words[from]));
    int nth = Integer.parseInt(words[from + 2]);
    if (kind == null || nth < 0) {
      throw new IllegalArgumentException("not an operation: " + String.join(" ", words));
    }
    return new Point(kind, Integer.parseInt(words[from + 1]), nth);
  }

  @Override
  public String toString() {
    return kind.getNumber() + " " + site + " " + nth;
  }
}
