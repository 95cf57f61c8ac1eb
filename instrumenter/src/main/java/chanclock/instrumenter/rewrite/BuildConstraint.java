package chanclock.instrumenter.rewrite;

/** Edits a file's build constraint. */
public final class BuildConstraint {
  private BuildConstraint() {}

  public static String require(String source, String goRelease) {
    return "//go:build " + goRelease + "\n\n" + source;
  }
}
