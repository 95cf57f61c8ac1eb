package chanclock.cli;

import chanclock.cli.launch.GoArguments;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Stack;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;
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
    List<String> forGo = new ArrayList<>();
    boolean verbatim = false;
    while (!arguments.isEmpty()) {
      String word = arguments.pop();
      OptionSpec option = verbatim ? null : command.optionsMap().get(word.split("=", 2)[0]);
      if (option == null) {
        if (!verbatim) {
          refuseTypo(word, command, forGo.stream().allMatch(it -> it.startsWith("-")));
        }
        verbatim |= GoArguments.endsFlags(word);
        forGo.add(word);
        continue;
      }
      if (word.contains("=") || option.arity().max() == 0) {
        ours.add(word);
      } else if (option.arity().min() == 0) {
        // `--explore 20` has a value, and `--explore .` has none.
        boolean hasNumber = !arguments.isEmpty() && arguments.peek().matches("\\d+");
        ours.add(word + "=" + (hasNumber ? arguments.pop() : option.fallbackValue()));
      } else {
        ours.add(word);
        if (!arguments.isEmpty()) {
          ours.add(arguments.pop());
        }
      }
    }
    for (int i = ours.size() - 1; i >= 0; i--) {
      arguments.push(ours.get(i));
    }
    ((TakesGoArguments) command.userObject()).setGoArguments(forGo);
    return false;
  }

  /** Our option of that name, if the word has one dash and is no flag of go's. */
  static Optional<String> withTwoDashes(String word, CommandSpec command) {
    return Optional.of("-" + word.split("=", 2)[0])
        .filter(option -> option.matches("--\\w.*") && !GoArguments.isGoFlag(word))
        .filter(command.optionsMap()::containsKey);
  }

  /** Any other flag may be one that the user's tests define. */
  private static void refuseTypo(String word, CommandSpec command, boolean isBeforePackage) {
    String typed = word.split("=", 2)[0];
    if (typed.matches("-(explore|confirm|include|replay)")) {
      throw new ParameterException(
          command.commandLine(),
          "did you mean -%s? chanclock's options have two dashes; a test's own flag of that name goes after -args"
              .formatted(typed));
    }
    if (isBeforePackage
        && !(command.userObject() instanceof TestCommand)
        && withTwoDashes(word, command).isPresent()) {
      throw new ParameterException(
          command.commandLine(),
          "did you mean -%s? chanclock's options have two dashes".formatted(typed));
    }
    if (typed.startsWith("--")
        && !GoArguments.isGoFlag(typed)
        && Typos.nearest(typed, command.optionsMap().keySet()).isPresent()) {
      throw new UnmatchedArgumentException(command.commandLine(), List.of(word));
    }
  }
}
