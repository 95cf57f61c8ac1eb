package chanclock.instrumenter.rewrite;

import static java.nio.charset.StandardCharsets.UTF_8;

import chanclock.trace.proto.Directive;
import chanclock.trace.proto.Site;
import java.util.List;

/**
 * A rewritten file whose sites have no program-wide numbers yet, so that it can be cached.
 *
 * @param body Go source that writes site {@code i} as {@code siteBase+i}
 * @param siteBase the name of a constant that {@link #text} declares, unique in the package
 */
public record RewrittenFile(
    String body,
    String siteBase,
    List<Site> sites,
    List<Directive> directives,
    List<String> warnings) {

  /** The finished file, with its sites numbered from {@code firstSite}. */
  public byte[] text(int firstSite) {
    return (body + "\nconst " + siteBase + " = " + firstSite + "\n").getBytes(UTF_8);
  }
}
