package chanclock.cli;

import chanclock.cli.launch.Shell;
import chanclock.instrumenter.InstrumentRequest;
import chanclock.instrumenter.Instrumented;
import chanclock.instrumenter.Instrumenter;
import chanclock.instrumenter.toolchain.GoFlags;
import chanclock.instrumenter.toolchain.GoPackage;
import chanclock.instrumenter.toolchain.GoTool;
import chanclock.trace.ToolException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "instrument",
    description = {
      "Rewrite a module into DIR/.chanclock/, and print the go command that runs it.",
      "Your files stay as they are. The run writes out.pb, or the file that CHANCLOCK_TRACE names."
    },
    footer = {
      "%nExample:",
      "  instrument ./myproject",
      "  cd myproject && go run -overlay .chanclock/overlay.json .",
      "  analyze out.pb"
    })
final class InstrumentCommand implements Callable<Integer> {
  private final Console console;

  @Parameters(
      paramLabel = "DIR",
      defaultValue = ".",
      description = "A module, a workspace, or a single .go file. Default: this folder.")
  private Path target;

  @Mixin private IncludeOption include;

  @Option(
      names = {"--tags", "-tags"},
      paramLabel = "TAGS",
      description = "The build tags that the program will be built with.")
  private String tags = "";

  InstrumentCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() {
    Path path = console.resolve(target);
    boolean oneFile = Files.isRegularFile(path) && path.toString().endsWith(".go");
    List<String> files = oneFile ? List.of(path.getFileName().toString()) : List.of();
    List<String> flags = tags.isEmpty() ? List.of() : List.of("-tags=" + tags);
    GoTool go = GoTool.in(oneFile ? path.getParent() : path);
    if (GoFlags.measuresCoverage(go.flags())) {
      throw new ToolException(
          "-cover in GOFLAGS: go would build the original files, so nothing would be traced; `chanclock test` can measure coverage");
    }
    InstrumentRequest request =
        new InstrumentRequest(
            files, include.patterns, flags, InstrumentRequest.Tests.ALSO, Optional.empty());
    Instrumented result = new Instrumenter(go, request).write();
    result.warnings().forEach(warning -> console.say("warning: " + warning));
    result.buildErrors().forEach(error -> console.say("warning: not instrumented: " + error));

    List<String> goFlags = new ArrayList<>(go.flags());
    goFlags.addAll(flags);
    goFlags.add("-overlay=" + result.overlay());
    Optional<String> program = oneFile ? Optional.of(files.get(0)) : mainPackage(result, path);
    List<String> command = new ArrayList<>(List.of("go", program.isPresent() ? "run" : "test"));
    command.addAll(flags);
    // A read-only folder has no overlay of its own.
    boolean isLocal = result.overlay().getParent().getParent().equals(go.directory());
    command.addAll(
        List.of("-overlay", isLocal ? Instrumented.LOCAL_OVERLAY : result.overlay().toString()));
    command.addAll(program.map(List::of).orElse(List.of("-count=1", allPackages(go))));

    PrintWriter out = console.out().writer();
    out.printf(
        "Instrumented %d operation%s in %d file%s.%n",
        result.sites(),
        result.sites() == 1 ? "" : "s",
        result.files(),
        result.files() == 1 ? "" : "s");
    out.println("To trace a plain go command or a script, in any folder:");
    out.println("export GOFLAGS=" + Shell.quote(GoFlags.join(goFlags)));
    out.println("Or run this in " + go.directory() + ", and then `analyze out.pb`:");
    out.println(Shell.join(command));
    return ExitCode.NOTHING_FOUND;
  }

  /** The main package in the folder, or else the first one below it. */
  private static Optional<String> mainPackage(Instrumented result, Path folder) {
    return result.targets().stream()
        .filter(target -> target.name().equals("main"))
        .map(GoPackage::directory)
        .map(Path::of)
        .filter(directory -> directory.startsWith(folder))
        .map(directory -> folder.relativize(directory).toString().replace('\\', '/'))
        .sorted()
        .findFirst()
        .map(relative -> relative.isEmpty() ? "." : "./" + relative);
  }

  /** At the root of a workspace that is no module itself, "./..." is refused. */
  private static String allPackages(GoTool go) {
    return go.environment().goMod().isPresent() ? "./..." : "work";
  }
}
