package chanclock.analyzer.steering;

import java.util.function.IntUnaryOperator;
import java.util.regex.Pattern;

/**
 * One step of a {@link Plan}'s chain: an operation that a certain goroutine is to perform.
 *
 * @param goroutine its path, which is the same from run to run: see docs/steering.md
 * @param selectCase as in a witness's step
 * @param blocks the chain goes on as soon as the operation has blocked
 */
public record Move(String goroutine, Point point, int selectCase, boolean blocks) {
  private static final Pattern SITE_IN_PATH = Pattern.compile("(?<=^u|/g)\\d+");

  /** Returns this step, changed so that the chain also goes on if the operation blocks. */
  public Move begun() {
    return new Move(goroutine, point, selectCase, true);
  }

  /** Whether both are steps of one operation. One that blocks has two. */
  public boolean isOperationOf(Move other) {
    return point.equals(other.point) && goroutine.equals(other.goroutine);
  }

  Move mapSites(IntUnaryOperator map) {
    String path =
        SITE_IN_PATH
            .matcher(goroutine)
            .replaceAll(site -> String.valueOf(map.applyAsInt(Integer.parseInt(site.group()))));
    Point moved = new Point(point.kind(), map.applyAsInt(point.site()), point.nth());
    return new Move(path, moved, selectCase, blocks);
  }
}
