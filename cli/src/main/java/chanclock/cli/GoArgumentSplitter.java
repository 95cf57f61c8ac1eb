package chanclock.cli;

import chanclock.cli.launch.GoArguments;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Stack;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.UnmatchedArgumentException;

/**
 * Takes go's arguments out of a command line before picocli reads it. Ours begin with two dashes,
 * so {@code --trace} is ours and {@code -trace} is go test's.
 */
final class GoArgumentSplitter implements CommandLine.IParameterPreprocessor {
  @Override
  @SuppressWarnings("JdkObsolete") // Stack is picocli's choice.
  public boolean preprocess(
      Stack<String> arguments, CommandSpec command, ArgSpec unused, Map<String, Object> info) {
    List<String> ours = new ArrayList<>();
    List<String> gos = new ArrayList<>();
    boolean verbatim = false;
    while (!arguments.isEmpty()) {
      String word = arguments.pop();
      OptionSpec option = verbatim ? null : command.optionsMap().get(word.split("=", 2)[0]);
      if (option == null) {
        if (!verbatim) {
          refuseTypo(word, command);
        }
        verbatim |= GoArguments.endsFlags(word);
        gos.add(word);
        continue;
      }
      boolean bare = !word.contains("=");
      // Without its value, `--explore .` must not take the package for one.
      ours.add(
          bare && option.arity().min() < option.arity().max() && !option.fallbackValue().isEmpty()
              ? word + "=" + option.fallbackValue()
              : word);
      if (bare && option.arity().min() > 0 && !arguments.isEmpty()) {
        ours.add(arguments.pop());
      }
    }
    for (int i = ours.size() - 1; i >= 0; i--) {
      arguments.push(ours.get(i));
    }
    ((LaunchCommand) command.userObject()).setGoArguments(gos);
    return false;
  }

  /** Any other flag may be one that the user's tests define. */
  private static void refuseTypo(String word, CommandSpec command) {
    String typed = word.split("=", 2)[0];
    if (typed.startsWith("--")
        && !GoArguments.isGoFlag(typed)
        && Typos.nearest(typed, command.optionsMap().keySet()).isPresent()) {
      throw new UnmatchedArgumentException(command.commandLine(), List.of(word));
    }
  }
}
