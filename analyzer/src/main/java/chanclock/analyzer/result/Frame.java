package chanclock.analyzer.result;

/**
 * One call in a stack.
 *
 * @param function as Go names it: "example.com/queue.(*Queue).Put"
 * @param file as in a {@link Position}
 * @param own whether it is the user's code, and not a dependency or the standard library
 */
public record Frame(String function, String file, int line, boolean own) {
  public boolean isInTestFile() {
    return file.endsWith("_test.go");
  }

  /** Whether it only runs the goroutine or the test, so that reports leave it out. */
  public boolean isRunner() {
    return !own
        && (function.startsWith("testing.")
            || function.startsWith("runtime.")
            || file.endsWith("_testmain.go"));
  }

  public boolean isInTracer() {
    return function.contains("/.chanclock/tracer");
  }

  /** The standard library's import paths begin with no domain. */
  public boolean isInStandardLibrary() {
    return !own && !packagePath().matches("[^/]*\\..*");
  }

  /** "example.com/queue". */
  public String packagePath() {
    return function.substring(0, Math.max(0, packageEnd())).replace("%2e", ".");
  }

  /** "(*Queue).Put", or "Put.func1" for a function literal. */
  public String localName() {
    return function.substring(packageEnd() + 1).replace("[...]", "");
  }

  /** The declaration that encloses the call, as in a {@link Position}: "Put" for "Put.func1". */
  public String declaration() {
    return localName().replaceFirst("([.-](func|gowrap|deferwrap|range)\\d+).*", "");
  }

  /**
   * The declaration in a form that does not depend on inlining. Go calls a function literal in Put
   * "Caller.Put.func2" once Put is inlined. A value receiver reads like such a caller, and is
   * dropped too.
   */
  public String stableName() {
    String declared = localName().replaceFirst("([.-]+(func|gowrap|deferwrap|range)?\\d+)+$", "");
    return declared.replaceFirst("^.*?((\\(\\*[^.]+\\)\\.)?[^.]+)$", "$1");
  }

  /** A dependency is built from a copy, so its frames may have another folder than its sites. */
  public boolean isInFileOf(Position place) {
    return file.equals(place.file())
        || (!own
            && place.file().endsWith("/" + file.substring(file.lastIndexOf('/') + 1))
            && packagePath().equals(place.packagePath()));
  }

  public boolean isAt(Position place) {
    return line == place.line() && isInFileOf(place);
  }

  /** "queue.(*Queue).Put". */
  public String shortName() {
    return function.substring(function.lastIndexOf('/') + 1).replace("%2e", ".");
  }

  /** The place of the call. A stack gives neither its column nor its text. */
  public Position position() {
    return new Position(file, line, 0, "", declaration(), packagePath());
  }

  /** Go escapes the dots in the last element of a package's path. */
  private int packageEnd() {
    return function.indexOf('.', function.lastIndexOf('/') + 1);
  }
}
