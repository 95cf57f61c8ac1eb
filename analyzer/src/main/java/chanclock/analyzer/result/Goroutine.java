package chanclock.analyzer.result;

/**
 * A goroutine as reports show it.
 *
 * @param id its number in the trace; main is 1
 * @param startedAt its go statement; unknown for main and for those that untraced code started
 * @param test the test that it or its nearest ancestor runs, or empty
 */
public record Goroutine(int id, Position startedAt, String test) {
  public static final int MAIN = 1;

  /** "TestA" for the subtest "TestA/b". */
  public static String topLevelTest(String test) {
    int slash = test.indexOf('/');
    return slash < 0 ? test : test.substring(0, slash);
  }

  /** "main" or "goroutine 4". */
  public String name() {
    return id == MAIN ? "main" : "goroutine " + id;
  }
}
