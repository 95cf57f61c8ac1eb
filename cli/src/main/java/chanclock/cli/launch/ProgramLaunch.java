package chanclock.cli.launch;

import chanclock.instrumenter.Fingerprint;
import chanclock.instrumenter.InstrumentRequest;
import chanclock.instrumenter.Instrumented;
import chanclock.instrumenter.Instrumenter;
import chanclock.instrumenter.toolchain.GoPackage;
import chanclock.instrumenter.toolchain.GoTool;
import chanclock.trace.ToolException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * A main package. It is built and then started by us, since {@code go run} hides how it ended.
 *
 * @param command the binary and its arguments
 * @param binaries builds it again for re-runs; without them, a re-run uses the same command
 */
public record ProgramLaunch(
    Instrumented instrumented,
    Path directory,
    List<String> command,
    Optional<ProgramBinaries> binaries)
    implements Launch {
  public ProgramLaunch(Instrumented instrumented, Path directory, List<String> command) {
    this(instrumented, directory, command, Optional.empty());
  }

  public static ProgramLaunch build(
      GoTool go, GoArguments arguments, List<String> includes, Path scratch) {
    Instrumenter instrumenter =
        new Instrumenter(go, arguments.request(includes, InstrumentRequest.Tests.NONE, scratch));
    Instrumented instrumented = instrumenter.write();
    Path binary =
        new BinaryCache(instrumented.home().resolve("bin"))
            .take(Fingerprint.of(go.directory(), arguments.packages(), arguments.flags(), includes))
            .resolve(programName(instrumented, arguments) + go.environment().executableSuffix());
    ProgramBinaries binaries = new ProgramBinaries(go, arguments, instrumented, binary);
    ProcessBuilder build = binaries.plainBuild();
    if (GoTool.run(build).exitCode() != 0) {
      instrumented = instrumenter.writeAndVerify();
      GoTool.output(build);
    }
    List<String> command = new ArrayList<>(arguments.execWords(go));
    command.add(binary.toString());
    command.addAll(arguments.rest());
    return new ProgramLaunch(instrumented, go.directory(), command, Optional.of(binaries));
  }

  @Override
  public Outcome run(Path traceFolder, Optional<Path> plan) {
    return Outcome.of(GoTool.processIn(directory, command), traceFolder, plan, Optional.empty());
  }

  @Override
  public ProcessBuilder binary(
      String mainPackage, List<String> tests, Scratch scratch, SchedulerBuild variant) {
    String ours = instrumented.targets().get(0).importPath();
    if (!mainPackage.equals(ours)
        && !List.of(mainPackage, ours).contains("command-line-arguments")) {
      throw new ToolException("the schedule is for " + mainPackage + ", and not for " + ours);
    }
    return GoTool.processIn(directory, binaries.map(it -> it.command(variant)).orElse(command));
  }

  /** The name that {@code go run} would give it. */
  private static String programName(Instrumented instrumented, GoArguments arguments) {
    List<GoPackage> targets = instrumented.targets();
    String typed = arguments.packages().get(0);
    if (targets.size() != 1 || !targets.get(0).name().equals("main")) {
      throw new ToolException(
          typed + ": not one main package, so it cannot be run; for tests, use `chanclock test`");
    }
    String path =
        typed.endsWith(".go")
            ? typed.substring(0, typed.length() - ".go".length())
            : targets.get(0).importPath().replaceFirst("/v([2-9]|[1-9]\\d+)$", "");
    return Path.of(path).getFileName().toString();
  }
}
