package chanclock.cli;

import chanclock.cli.launch.Interrupts;
import chanclock.trace.ToolException;
import java.io.UncheckedIOException;
import java.nio.file.InvalidPathException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** The {@code chanclock} command: picks the subcommand, and turns any failure into one message. */
@Command(
    name = "chanclock",
    description = "Finds the concurrency bugs that a passing run of a Go program hides.",
    mixinStandardHelpOptions = true,
    versionProvider = Main.Version.class,
    scope = ScopeType.INHERIT,
    sortOptions = false,
    usageHelpWidth = 100,
    synopsisSubcommandLabel = "COMMAND")
public final class Main {
  /** The commands that work without the other commands being registered with picocli. */
  private static final Set<String> SELF_CONTAINED =
      Set.of("run", "test", "build", "instrument", "analyze");

  private Main() {}

  public static void main(String[] arguments) {
    Locale.setDefault(Locale.ROOT); // Some locales have digits of their own.
    // Java would start each process through a helper program, which costs as much as a short
    // re-run.
    // Java 25 warns of this setting.
    if (System.getProperty("os.name").equals("Linux") && Runtime.version().feature() < 25) {
      System.setProperty("jdk.lang.Process.launchMechanism", "vfork");
    }
    // No option has such a type, and picocli would load their classes.
    System.setProperty("picocli.converters.excludes", "java\\.(sql|time)\\..*");
    Interrupts.exit(run(Console.system(), arguments));
  }

  static int run(Console console, String... arguments) {
    try {
      return execute(commands(console, arguments), List.of(arguments), console);
    } catch (ToolException | InvalidPathException | OutOfMemoryError | StackOverflowError e) {
      return fail(console, e);
    } finally {
      console.out().writer().flush();
      console.err().writer().flush();
    }
  }

  /** Puts the repository's settings after the command's name. */
  private static int execute(CommandLine commands, List<String> typed, Console console) {
    CommandLine command = typed.isEmpty() ? null : commands.getSubcommands().get(typed.get(0));
    List<SettingsFile.Setting> settings =
        command == null
            ? List.of()
            : SettingsFile.forCommand(
                command.getCommandSpec(), typed.subList(1, typed.size()), console);
    List<String> words = new ArrayList<>(typed);
    settings.forEach(setting -> words.add(1, setting.option() + "=" + setting.value()));
    return commands
        .setParameterExceptionHandler((e, unused) -> badUsage(console, e, settings))
        .execute(words.toArray(String[]::new));
  }

  private static CommandLine commands(Console console, String... arguments) {
    CommandLine commands = new CommandLine(new Main());
    List<Object> all =
        List.of(
            new RunCommand(console),
            new TestCommand(console),
            new BuildCommand(console),
            new InstrumentCommand(console),
            new AnalyzeCommand(console),
            new MergeCommand(console),
            new ExplainCommand(console),
            new InitCommand(console),
            new CompletionCommand(),
            new CommandLine.HelpCommand());
    // Reading the options of all commands takes longer than analysing a small trace.
    String named = arguments.length == 0 ? "" : arguments[0];
    for (Object command : all) {
      if (!SELF_CONTAINED.contains(named) || named.equals(nameOf(command))) {
        commands.addSubcommand(command);
      }
    }
    commands
        .getCommandSpec()
        .usageMessage()
        .footer(
            "%nExamples:",
            "  chanclock run .          trace the program in this folder, and report",
            "  chanclock test ./...     the same for all tests of the module",
            "  chanclock explain leak   what a finding means, and how to fix it",
            "%nExit codes: 0 nothing found; 1 a finding or a failed program; 2 chanclock failed.");
    return commands
        .setOut(console.out().writer())
        .setErr(console.err().writer())
        .setExpandAtFiles(false)
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setExecutionExceptionHandler((e, command, parsed) -> fail(console, e));
  }

  private static String nameOf(Object command) {
    return command.getClass().getAnnotation(Command.class).name();
  }

  private static int badUsage(
      Console console, ParameterException e, List<SettingsFile.Setting> settings) {
    CommandLine command = e.getCommandLine();
    String place =
        settings.stream()
            .filter(it -> command.getCommandSpec().findOption(it.option()).equals(e.getArgSpec()))
            .map(it -> it.place() + ": ")
            .findFirst()
            .orElse("");
    console.say(place + e.getMessage());
    if (e instanceof UnmatchedArgumentException unmatched && !unmatched.getUnmatched().isEmpty()) {
      String typed = unmatched.getUnmatched().get(0).split("=", 2)[0];
      Typos.nearest(typed, command.getCommandSpec().optionsMap().keySet())
          .or(
              () ->
                  Typos.nearest(typed, command.getSubcommands().keySet()).map("chanclock "::concat))
          .ifPresent(meant -> console.say("did you mean `" + meant + "`?"));
    }
    if (command.getParent() == null && command.getUnmatchedArguments().isEmpty()) {
      command.usage(console.err().writer());
    } else {
      console.say("see `" + command.getCommandSpec().qualifiedName() + " --help`");
    }
    return ExitCode.TOOL_FAILED;
  }

  private static int fail(Console console, Throwable e) {
    if (e instanceof ToolException || e instanceof InvalidPathException) {
      console.say(e.getMessage());
    } else if (e instanceof UncheckedIOException io) {
      console.say(io.getCause().toString());
    } else if (e instanceof OutOfMemoryError) {
      long mebibytes = Runtime.getRuntime().maxMemory() >> 20;
      console.say(
          "out of memory with a heap of %d MiB; raise it, as in CHANCLOCK_JAVA_OPTS=-Xmx%dm"
              .formatted(mebibytes, 4 * mebibytes));
    } else if (System.getenv("CHANCLOCK_DEBUG") == null) {
      console.say("internal error: " + e + " (CHANCLOCK_DEBUG=1 shows where)");
    } else {
      e.printStackTrace(console.err().writer());
    }
    return ExitCode.TOOL_FAILED;
  }

  /** Reads the version from the jar's manifest. */
  static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {"chanclock " + number()};
    }

    static String number() {
      return String.valueOf(Main.class.getPackage().getImplementationVersion());
    }
  }
}
