package chanclock.cli.launch;

import java.util.List;
import java.util.stream.Collectors;

/** Writes commands for the user to paste into a POSIX shell. */
public final class Shell {
  private Shell() {}

  public static String quote(String word) {
    return word.matches("[\\w@%+=:,./-]+") ? word : "'" + word.replace("'", "'\\''") + "'";
  }

  public static String join(List<String> words) {
    return words.stream().map(Shell::quote).collect(Collectors.joining(" "));
  }
}
