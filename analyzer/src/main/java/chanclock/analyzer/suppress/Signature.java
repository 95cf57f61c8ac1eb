package chanclock.analyzer.suppress;

import static java.nio.charset.StandardCharsets.UTF_8;

import chanclock.analyzer.result.Finding;
import chanclock.analyzer.result.FindingKind;
import chanclock.analyzer.result.Location;
import chanclock.analyzer.result.Position;
import java.util.Comparator;
import java.util.List;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What stays the same about a finding when its lines move, another test meets it, or it becomes
 * more certain. Baselines and code scanning remember it, so a change here needs a new baseline
 * version.
 */
public record Signature(FindingKind kind, List<Operation> operations) {

  /**
   * A line of code, without its number and its file's name.
   *
   * @param folder relative to the module; for a dependency, its import path
   */
  public record Operation(String folder, String function, String code) {
    private static final Pattern LITERAL_OR_COMMENT =
        Pattern.compile(
            "(\"(?:[^\"\\\\]++|\\\\.)*+\"|'(?:[^'\\\\]++|\\\\.)*+'|`[^`]*+`)|//.*|/\\*.*?\\*/");

    static Operation at(Position position) {
      String code =
          LITERAL_OR_COMMENT
              .matcher(position.source())
              .replaceAll(it -> it.group(1) == null ? " " : Matcher.quoteReplacement(it.group()));
      return new Operation(
          folderOf(position), position.function(), code.strip().replaceAll("\\s+", " "));
    }

    /** A dependency's folder differs from machine to machine, and with its version. */
    static String folderOf(Position position) {
      int slash = position.file().lastIndexOf('/');
      if (position.isAbsolute()) {
        return position.packagePath();
      }
      return slash < 0 ? "." : position.file().substring(0, slash);
    }

    String describe() {
      return "`" + code + "` in " + (folder.equals(".") ? "" : folder + ".") + function;
    }
  }

  public Signature {
    operations =
        operations.stream().distinct().sorted(Comparator.comparing(Operation::describe)).toList();
  }

  public static Signature of(Finding finding) {
    return new Signature(finding.kind(), positions(finding).map(Operation::at).toList());
  }

  /** A leak is the stuck goroutine's own. Who left it behind is known only when it is predicted. */
  static Stream<Position> positions(Finding finding) {
    int first = finding.locations().get(0).goroutine().id();
    return finding.locations().stream()
        .filter(it -> finding.kind() != FindingKind.LEAK || it.goroutine().id() == first)
        .map(Location::position)
        .filter(Position::isKnown);
  }

  public String describe() {
    return kind.label()
        + " at "
        + operations.stream().map(Operation::describe).collect(Collectors.joining(" and "));
  }

  public String hash() {
    return UUID.nameUUIDFromBytes(describe().getBytes(UTF_8)).toString().replace("-", "");
  }
}
