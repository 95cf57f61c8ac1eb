package chanclock.instrumenter;

import chanclock.instrumenter.toolchain.GoFlags;
import chanclock.instrumenter.toolchain.GoTool;
import java.util.ArrayList;
import java.util.List;

/** The -toolexec that saves a repeated {@code go test} its link. Its Go source says how. */
public final class LinkCache {
  private LinkCache() {}

  /** Adds it to the flags, unless the user has a -toolexec or wants everything built again. */
  public static List<String> addTo(List<String> flags, GoTool go) {
    List<String> all = go.withDefaults(flags);
    List<String> extended = new ArrayList<>(flags);
    if (!GoFlags.has(all, "toolexec") && !GoFlags.isSet(all, "a")) {
      List<String> words =
          List.of(
              HelperPrograms.linkCache(go.environment()).toString(),
              UserCache.root().resolve("linked").toString());
      extended.add("-toolexec=" + GoFlags.join(words));
    }
    return extended;
  }
}
