package chanclock.instrumenter;

import chanclock.instrumenter.toolchain.GoFlags;
import chanclock.instrumenter.toolchain.GoTool;
import java.util.ArrayList;
import java.util.List;

/**
 * The -toolexec under which coverage and fuzzing work in a traced build. Its Go source says how.
 */
public final class ToolExec {
  private ToolExec() {}

  /**
   * Adds it to the flags of a go command if they need it. It then runs the user's own -toolexec.
   */
  public static List<String> addTo(List<String> flags, GoTool go, Instrumented program) {
    List<String> all = go.withDefaults(flags);
    List<String> extended = new ArrayList<>(flags);
    if (GoFlags.measuresCoverage(all) || GoFlags.has(all, "fuzz")) {
      List<String> users = GoFlags.split(GoFlags.value(all, "toolexec").orElse(""));
      List<String> words =
          new ArrayList<>(
              List.of(
                  HelperPrograms.toolExec(go.environment()).toString(),
                  program.overlay().toString(),
                  program.home().toString(),
                  Integer.toString(users.size())));
      words.addAll(users);
      extended.add("-toolexec=" + GoFlags.join(words));
    }
    return extended;
  }
}
