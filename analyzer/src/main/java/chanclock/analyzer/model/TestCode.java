package chanclock.analyzer.model;

import chanclock.trace.LibraryCalls;

/** Tells a program's tests and mocks from the code that they test. */
public final class TestCode {
  private final Trace trace;

  /** Where all the synchronizing code is in test files, that code is the program. */
  private final boolean hasCodeUnderTest;

  public TestCode(Trace trace) {
    this.trace = trace;
    hasCodeUnderTest =
        trace.program().getFilesList().stream()
            .anyMatch(
                file ->
                    !file.getDependency()
                        && !file.getSitesList().stream().allMatch(LibraryCalls::includes)
                        && !isTestFile(file.getPath()));
  }

  /** Whether an operation is in the tests of some other code. */
  public boolean contains(int op) {
    return containsFile(trace.position(trace.site(op)).file());
  }

  public boolean containsFile(String path) {
    return hasCodeUnderTest && isTestFile(path);
  }

  private static boolean isTestFile(String path) {
    return path.endsWith("_test.go");
  }
}
