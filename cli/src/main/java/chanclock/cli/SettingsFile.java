package chanclock.cli;

import chanclock.cli.launch.GoArguments;
import chanclock.instrumenter.toolchain.GoFlags;
import chanclock.trace.ToolException;
import chanclock.trace.UserText;
import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import picocli.CommandLine.Model.CommandSpec;

/** The options that a repository keeps in chanclock.conf, one {@code name = value} on each line. */
final class SettingsFile {
  static final String NAME = "chanclock.conf";

  private static final List<String> KEYS =
      List.of(
          "allow",
          "baseline",
          "budget",
          "exclude",
          "fail-on",
          "include",
          "jobs",
          "search-limit",
          "seed");

  /**
   * @param option with its dashes
   * @param place the file and line, for messages
   */
  record Setting(String option, String value, String place) {}

  private SettingsFile() {}

  /**
   * The settings that a command takes and that its command line does not override.
   *
   * @param typed the words after the command's name
   */
  static List<Setting> forCommand(CommandSpec command, List<String> typed, Console console) {
    List<String> words = typed.stream().takeWhile(word -> !GoArguments.endsFlags(word)).toList();
    Set<String> given =
        words.stream().map(word -> word.split("=", 2)[0]).collect(Collectors.toSet());
    boolean takesAny = KEYS.stream().anyMatch(key -> command.optionsMap().containsKey("--" + key));
    if (!takesAny || given.contains("--help") || given.contains("-h")) {
      return List.of();
    }
    return find(startingFolder(command, words, console)).stream()
        .flatMap(file -> read(file, console.here()).stream())
        .filter(it -> command.optionsMap().containsKey(it.option()) && !given.contains(it.option()))
        // A baseline is written afresh unless the command line itself asks to add to one.
        .filter(it -> !it.option().equals("--baseline") || !given.contains("--write-baseline"))
        .toList();
  }

  /** The value of go's -C, or the folder that instrument is given, or else the user's folder. */
  private static Path startingFolder(CommandSpec command, List<String> words, Console console) {
    int flag = words.indexOf("-C");
    Stream<String> named =
        command.userObject() instanceof InstrumentCommand
            ? words.stream().filter(word -> new File(word).isDirectory())
            : Stream.concat(
                flag < 0 ? Stream.of() : words.stream().skip(flag + 1L),
                GoFlags.value(words, "C").stream());
    return console.resolve(Path.of(named.findFirst().orElse(".")));
  }

  /** Looks in the folder and those above it, up to the top of the repository. */
  private static Optional<Path> find(Path start) {
    for (Path folder = start; folder != null; folder = folder.getParent()) {
      if (Files.isRegularFile(folder.resolve(NAME))) {
        return Optional.of(folder.resolve(NAME));
      }
      if (Files.exists(folder.resolve(".git"))) {
        break;
      }
    }
    return Optional.empty();
  }

  private static List<Setting> read(Path file, Path here) {
    Path shown = file.getRoot().equals(here.getRoot()) ? here.relativize(file) : file;
    List<Setting> settings = new ArrayList<>();
    try (BufferedReader text = UserText.open(file)) {
      int number = 1;
      for (String line = text.readLine(); line != null; line = text.readLine(), number++) {
        // A line that is copied from a web page may have no-break spaces.
        String content = line.replace('\u00a0', ' ').replaceFirst("(^|\\s)#.*", "").strip();
        if (!content.isEmpty()) {
          settings.add(parse(content, shown, shown + ":" + number));
        }
      }
    } catch (IOException e) {
      throw ToolException.cannot("read", shown, e);
    }
    return settings;
  }

  private static Setting parse(String line, Path file, String place) {
    String[] parts = line.split("\\s*=\\s*", 2);
    String key = parts[0].replaceFirst("^--", "");
    if (parts.length < 2 || parts[1].isEmpty()) {
      throw new ToolException(place + ": expected a line such as `allow = unclosed`");
    }
    if (!KEYS.contains(key)) {
      throw new ToolException(
          "%s: `%s` is no setting; %sthe settings are %s"
              .formatted(place, key, Typos.suggestion(key, KEYS), String.join(", ", KEYS)));
    }
    String value = parts[1].replaceFirst("^\"(.*)\"$", "$1");
    if (key.equals("baseline")) {
      return new Setting("--baseline", file.resolveSibling(value).toString(), place);
    }
    List<String> items = List.of(value.split("\\s*,\\s*"));
    if (key.equals("allow")) {
      items.forEach(word -> AdoptionOptions.checkKindOrCause(place + ": allow", word));
    }
    return new Setting(
        "--" + key,
        items.stream().map(item -> fromFolderOf(file, item)).collect(Collectors.joining(",")),
        place);
  }

  /** A pattern of folders starts from the file's own. */
  private static String fromFolderOf(Path file, String pattern) {
    if (file.getParent() == null || !pattern.matches("\\.\\.?(/.*)?")) {
      return pattern;
    }
    String folder = file.getParent().toString().replace(File.separatorChar, '/');
    return (file.isAbsolute() || folder.startsWith("..") ? "" : "./")
        + folder
        + "/"
        + pattern.replaceFirst("^\\./", "");
  }
}
