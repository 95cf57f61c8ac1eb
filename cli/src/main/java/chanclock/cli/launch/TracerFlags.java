package chanclock.cli.launch;

import chanclock.instrumenter.Instrumented;
import chanclock.instrumenter.ToolExec;
import chanclock.instrumenter.toolchain.GoFlags;
import chanclock.instrumenter.toolchain.GoTool;
import chanclock.instrumenter.toolchain.GoVersion;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The build flags with which the tracer may use what the runtime does not export. */
final class TracerFlags {
  private static final String LINKER_FLAG = "-checklinkname=0";

  private TracerFlags() {}

  /** For the run that the user sees, which alone measures coverage or fuzzes. */
  static List<String> forFirstRun(List<String> flags, GoTool go, Instrumented program) {
    return ToolExec.addTo(addTo(flags, go), go, program);
  }

  static List<String> addTo(List<String> flags, GoTool go) {
    return addTo(flags, go.flags(), go.environment().version());
  }

  static List<String> addTo(List<String> flags, List<String> defaults, String goVersion) {
    return addTo(flags, defaults, goVersion, List.of());
  }

  /**
   * Adds to the flags of a go command, keeping the user's tags and linker flags.
   *
   * @param defaults those in GOFLAGS, which the command line overrides
   * @param wanted build tags of the tracer's
   */
  static List<String> addTo(
      List<String> flags, List<String> defaults, String goVersion, List<String> wanted) {
    List<String> ours = new ArrayList<>(wanted);
    // Only Go 1.26 needs a tag to look for leaked goroutines. leaks_go126.go gives the reason.
    if (GoVersion.language(goVersion).equals("1.26")) {
      ours.add("chanclock_leaks");
    }
    List<String> extended = new ArrayList<>(flags);
    if (ours.isEmpty()) {
      return extended;
    }
    List<String> all = Stream.concat(defaults.stream(), flags.stream()).toList();
    String tags = values(all, "tags").reduce((earlier, later) -> later).orElse("");
    // Old command lines part their tags by spaces.
    extended.add(
        "-tags="
            + (tags + " " + String.join(" ", ours))
                .replaceAll("['\"]", "")
                .strip()
                .replaceAll("[ ,]+", ","));
    // The last -ldflags whose pattern matches a package counts, so each needs ours.
    Stream.concat(Stream.of(""), values(all, "ldflags"))
        .forEach(value -> extended.add("-ldflags=" + (value + " " + LINKER_FLAG).strip()));
    return extended;
  }

  private static Stream<String> values(List<String> flags, String name) {
    return flags.stream()
        .filter(flag -> GoFlags.has(List.of(flag), name))
        .map(flag -> flag.substring(flag.indexOf('=') + 1));
  }
}
