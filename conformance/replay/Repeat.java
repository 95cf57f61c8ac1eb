package chanclock.cli;

import chanclock.cli.launch.GoArguments;
import chanclock.cli.launch.Launch;
import chanclock.cli.launch.SchedulerBuild;
import chanclock.cli.launch.Scratch;
import chanclock.instrumenter.toolchain.GoTool;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import picocli.CommandLine;

/**
 * Repeats {@code chanclock run} or {@code test} with one JVM and one build, since those cost far
 * more than a replay does. All that follows the build is the command's own code.
 */
@CommandLine.Command(preprocessor = GoArgumentSplitter.class)
final class Repeat extends LaunchCommand {
  /** Outlasts the scratch folder of each repetition. */
  private static final Scratch KEPT = new Scratch();

  private static Launch built;

  private final LaunchCommand original;

  private Repeat(Console console, String name) {
    super(console);
    original = name.equals("test") ? new TestCommand(console) : new RunCommand(console);
  }

  /** Takes a count and a command's words, in which {} stands for the number of the repetition. */
  public static void main(String[] arguments) {
    try (KEPT) {
      for (int i = 0; i < Integer.parseInt(arguments[0]); i++) {
        String number = Integer.toString(i);
        String[] words =
            Arrays.stream(arguments).skip(2).map(it -> it.replace("{}", number)).toArray(String[]::new);
        new CommandLine(new Repeat(Console.system(), arguments[1]))
            .setCommandName(arguments[1])
            .execute(words);
      }
    }
  }

  @Override
  GoArguments parse(List<String> arguments) {
    return original.parse(arguments);
  }

  @Override
  Launch prepare(GoTool go, GoArguments arguments, List<String> includes, Path unused) {
    if (built == null) {
      built = original.prepare(go, arguments, includes, KEPT.folder("overlay"));
      // A binary for re-runs is built on first use, in the scratch folder that is passed then.
      String target = built.instrumented().targets().get(0).importPath();
      String binary = original instanceof TestCommand ? target + ".test" : target;
      built.binary(binary, List.of(), KEPT, new SchedulerBuild(SchedulerBuild.bestClock(), false));
      built.binary(binary, List.of(), KEPT);
    }
    return built;
  }
}
