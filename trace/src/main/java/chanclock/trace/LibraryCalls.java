package chanclock.trace;

import chanclock.trace.proto.Site;

/** The sites that come before a call into the standard library that can block. */
public final class LibraryCalls {
  /** The {@code method} of such a site. Its operand is the callee, such as {@code db.Exec}. */
  public static final String METHOD = "Calling";

  private LibraryCalls() {}

  public static boolean includes(Site site) {
    return site.getMethod().equals(METHOD);
  }
}
