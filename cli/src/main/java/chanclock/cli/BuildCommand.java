package chanclock.cli;

import chanclock.cli.launch.GoArguments;
import chanclock.cli.launch.ProgramBinaries;
import chanclock.cli.launch.Scratch;
import chanclock.instrumenter.toolchain.GoTool;
import chanclock.trace.ToolException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    name = "build",
    preprocessor = GoArgumentSplitter.class,
    customSynopsis = "chanclock build [OPTIONS] [-o FILE] [go build flags] PACKAGE",
    description = {
      "Build a traced binary that runs anywhere, without the sources or chanclock.",
      "It writes out.pb, or the file that CHANCLOCK_TRACE names. `analyze` reads that, even while"
          + " the program runs."
    },
    footer = {
      "%nExample:",
      "  chanclock build -o server ./cmd/server",
      "  ./server &",
      "  analyze out.pb"
    })
final class BuildCommand implements Callable<Integer>, TakesGoArguments {
  private final Console console;
  private List<String> goArguments = List.of();

  @Mixin private IncludeOption include;

  BuildCommand(Console console) {
    this.console = console;
  }

  @Override
  public void setGoArguments(List<String> arguments) {
    goArguments = arguments;
  }

  @Override
  public Integer call() {
    GoArguments arguments = GoArguments.ofRun(goArguments);
    if (!arguments.rest().isEmpty()) {
      throw new ToolException(
          arguments.rest().get(0)
              + ": build takes one package, and go's flags must come before it");
    }
    GoTool go = GoTool.in(console.resolve(Path.of(arguments.directory())));
    try (Scratch scratch = new Scratch()) {
      console
          .during(
              "instrumenting and building",
              () ->
                  ProgramBinaries.buildStandalone(
                      go, arguments, include.patterns, scratch.folder("overlay")))
          .warnings()
          .forEach(warning -> console.say("warning: " + warning));
    }
    return ExitCode.NOTHING_FOUND;
  }
}
