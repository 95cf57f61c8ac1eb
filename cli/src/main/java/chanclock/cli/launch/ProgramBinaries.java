package chanclock.cli.launch;

import chanclock.instrumenter.InstrumentRequest;
import chanclock.instrumenter.Instrumented;
import chanclock.instrumenter.Instrumenter;
import chanclock.instrumenter.toolchain.GoFlags;
import chanclock.instrumenter.toolchain.GoTool;
import chanclock.trace.ToolException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** The binaries of one main package: that of the first run, and those with the scheduler. */
public final class ProgramBinaries {
  private final GoTool go;
  private final GoArguments arguments;
  private final Instrumented instrumented;
  private final Path plain;
  private final Map<SchedulerBuild, Path> built = new ConcurrentHashMap<>();

  ProgramBinaries(GoTool go, GoArguments arguments, Instrumented instrumented, Path plain) {
    this.go = go;
    this.arguments = arguments;
    this.instrumented = instrumented;
    this.plain = plain;
  }

  /** The command that builds the binary of the first run. */
  ProcessBuilder plainBuild() {
    return build(TracerFlags.forFirstRun(flags(false), go, instrumented), plain);
  }

  /** Builds a binary for the user to keep, with their flags and where their -o says. */
  public static Instrumented buildStandalone(
      GoTool go, GoArguments arguments, List<String> includes, Path scratch) {
    InstrumentRequest request = arguments.request(includes, InstrumentRequest.Tests.NONE, scratch);
    Instrumented program =
        new Instrumenter(go, request)
            .standalone()
            .writeAndVerify(TracerFlags.addTo(request.buildFlags(), go));
    if (program.targets().size() != 1 || !program.targets().get(0).name().equals("main")) {
      throw new ToolException(
          arguments.packages().get(0) + ": not one main package, so it gives no binary");
    }
    List<String> build = new ArrayList<>(List.of("build", "-overlay=" + program.overlay()));
    build.addAll(TracerFlags.forFirstRun(arguments.flags(), go, program));
    build.addAll(arguments.packages());
    GoTool.output(go.command(build));
    return program;
  }

  /** Builds a binary with the scheduler once, and returns the words that run it. */
  List<String> command(SchedulerBuild variant) {
    List<String> command =
        variant.command(arguments.execWords(go), built.computeIfAbsent(variant, this::build));
    command.addAll(arguments.rest());
    return command;
  }

  private Path build(SchedulerBuild variant) {
    Path binary = plain.resolveSibling("." + variant.folderName()).resolve(plain.getFileName());
    GoTool.output(build(variant.addTo(flags(variant.debugs()), go), binary));
    return binary;
  }

  private ProcessBuilder build(List<String> flags, Path binary) {
    List<String> build = new ArrayList<>(List.of("build", "-overlay=" + instrumented.overlay()));
    build.addAll(flags);
    build.add("-o=" + binary);
    build.addAll(arguments.packages());
    return go.command(build);
  }

  /** As `go run` does, they leave out version control stamps and debug information. */
  private List<String> flags(boolean keepsSymbols) {
    List<String> flags = new ArrayList<>();
    if (!GoFlags.has(go.flags(), "buildvcs")) {
      flags.add("-buildvcs=false");
    }
    if (!keepsSymbols && !GoFlags.has(go.flags(), "ldflags")) {
      flags.add("-ldflags=-w");
    }
    flags.addAll(arguments.without("exec").flags());
    return flags;
  }
}
