package chanclock.analyzer.steering;

import chanclock.trace.proto.Kind;

/** A goroutine's nth operation of one kind at one site, counting from 0. */
public record Point(Kind kind, int site, int nth) {
  @Override
  public String toString() {
    return kind.getNumber() + " " + site + " " + nth;
  }
}
