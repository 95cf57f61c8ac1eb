package chanclock.instrumenter.toolchain;

import chanclock.trace.ToolException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The go command's flags, and the syntax of GOFLAGS. */
public final class GoFlags {
  // As in the go command, a quote counts only at the start of a word, and nothing is escaped.
  private static final Pattern WORD = Pattern.compile("'([^']*)'|\"([^\"]*)\"|(\\S+)");

  private GoFlags() {}

  public static List<String> split(String text) {
    List<String> words = new ArrayList<>();
    for (Matcher word = WORD.matcher(text); word.find(); ) {
      words.add(word.group(word.group(1) != null ? 1 : word.group(2) != null ? 2 : 3));
    }
    return words;
  }

  public static String join(List<String> flags) {
    return flags.stream().map(GoFlags::quote).collect(Collectors.joining(" "));
  }

  private static String quote(String flag) {
    if (flag.chars().noneMatch(Character::isWhitespace)) {
      return flag;
    }
    String mark = flag.contains("\"") ? "'" : "\"";
    return mark + flag + mark;
  }

  /** The name of a flag: "tags" for {@code -tags=a} and for {@code --tags}. */
  public static String name(String flag) {
    int equals = flag.indexOf('=');
    return flag.substring(flag.startsWith("--") ? 2 : 1, equals < 0 ? flag.length() : equals);
  }

  public static boolean has(List<String> flags, String name) {
    return flags.stream().anyMatch(flag -> flag.startsWith("-") && name(flag).equals(name));
  }

  /** The last value that is given for a flag. */
  public static Optional<String> value(List<String> flags, String name) {
    return flags.stream()
        .filter(flag -> has(List.of(flag), name) && flag.contains("="))
        .reduce((earlier, later) -> later)
        .map(flag -> flag.substring(flag.indexOf('=') + 1));
  }

  /** Whether a boolean flag is on. */
  public static boolean isSet(List<String> flags, String name) {
    return flags.stream()
        .filter(flag -> has(List.of(flag), name))
        .reduce((earlier, later) -> later)
        .filter(flag -> !isFalse(flag))
        .isPresent();
  }

  /** Each of the coverage flags turns it on, unless a later -cover=false turns it off. */
  public static boolean measuresCoverage(List<String> flags) {
    return flags.stream()
        .filter(flag -> flag.matches("--?cover(mode|pkg|profile)?(=.*)?"))
        .reduce((earlier, later) -> later)
        .filter(flag -> !name(flag).equals("cover") || !isFalse(flag))
        .isPresent();
  }

  private static boolean isFalse(String flag) {
    return flag.matches("[^=]*=(0|f|F|false|False|FALSE)");
  }

  /** GOFLAGS without the overlay of an earlier {@code instrument}, which must not be read back. */
  static List<String> withoutOwnOverlay(List<String> flags) {
    return flags.stream()
        .filter(flag -> !(has(List.of(flag), "overlay") && flag.contains(".chanclock")))
        .toList();
  }

  /** Refuses the flags under which go would silently build something other than our files. */
  public static void refuseConflicts(List<String> flags, String where) {
    for (String flag : flags) {
      String name = flag.startsWith("-") ? name(flag) : "";
      if (name.equals("overlay")) {
        throw new ToolException(
            "%s %s: go takes one overlay, and chanclock needs it".formatted(flag, where));
      }
    }
  }
}
