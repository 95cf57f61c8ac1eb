package chanclock.analyzer.suppress;

import chanclock.analyzer.merge.Occurrence;
import chanclock.analyzer.result.Clue;
import chanclock.analyzer.result.Finding;
import chanclock.analyzer.result.FindingKind;
import chanclock.analyzer.result.Goroutine;
import chanclock.analyzer.result.Location;
import chanclock.analyzer.result.Position;
import chanclock.analyzer.result.Role;
import chanclock.analyzer.result.Suppression;
import chanclock.analyzer.result.Wait;
import chanclock.trace.proto.Directive;
import chanclock.trace.proto.SourceFile;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** The {@code //chanclock:ignore KIND reason} comments of the traced programs. */
final class IgnoreComments {
  private static final List<String> KINDS =
      Arrays.stream(FindingKind.values()).map(FindingKind::label).toList();

  /** Names the file by its package, since its path depends on the report's root. */
  private record Target(String packagePath, String fileName, int line, String kind) {
    Target {
      fileName = fileName.substring(fileName.lastIndexOf('/') + 1);
    }
  }

  private final Map<Target, Set<Suppression>> byTarget = new HashMap<>();
  private final Set<Suppression> own = new HashSet<>();
  private final Set<String> problems = new HashSet<>();
  private final Packages packages;

  IgnoreComments(Packages packages) {
    this.packages = packages;
  }

  void add(SourceFile file) {
    file.getDirectivesList().forEach(directive -> add(file, directive));
  }

  /**
   * The comments in the user's own code. A dependency's comments hide findings too, but are never
   * reported as unused.
   */
  Set<Suppression> own() {
    return own;
  }

  /** A warning for each malformed comment in the user's own code. */
  Set<String> problems() {
    return problems;
  }

  /**
   * The comments that hide an occurrence. One on a caller or a go statement applies to what goes
   * through that line only, so it does not hide another goroutine that is stuck at the same
   * operation.
   */
  List<Suppression> matching(Finding finding, Occurrence occurrence, String root) {
    Stream<Location> candidates =
        Occurrence.in(finding).size() > 1 ? Stream.of() : finding.locations().stream();
    Stream<Location> holders =
        finding.waits().stream()
            .filter(it -> occurrence.operations().contains(it.blocked()))
            .map(Wait::on)
            .filter(it -> it.hasRole(Role.HOLDER));
    return on(
        Stream.of(occurrence.operations().stream(), candidates, holders).flatMap(it -> it),
        finding,
        root);
  }

  /** The comments on any of the finding's lines, whether or not they suffice to hide it. */
  List<Suppression> concerning(Finding finding, String root) {
    return on(finding.locations().stream(), finding, root);
  }

  /** The comments on one half of a hazard. */
  List<Suppression> matching(Clue clue, String root) {
    return on(clue.locations().stream(), List.of(clue.kind().label()), root);
  }

  private List<Suppression> on(Stream<Location> locations, Finding finding, String root) {
    return on(locations, List.of(finding.kind().label(), finding.causeLabel()), root);
  }

  private List<Suppression> on(Stream<Location> locations, List<String> words, String root) {
    return locations
        .flatMap(location -> linesLeadingTo(location, root))
        .flatMap(
            at ->
                words.stream()
                    .map(word -> new Target(at.packagePath(), at.file(), at.line(), word)))
        .flatMap(target -> byTarget.getOrDefault(target, Set.of()).stream())
        .distinct()
        .toList();
  }

  private Stream<Position> linesLeadingTo(Location location, String root) {
    Goroutine goroutine = location.goroutine();
    return Stream.concat(
        Stream.of(location.position(), goroutine.startedAt()),
        Stream.concat(location.stack().stream(), goroutine.stack().stream())
            .map(frame -> packages.position(root, frame)));
  }

  private void add(SourceFile file, Directive directive) {
    String place = file.getPath() + ":" + directive.getLine();
    String[] words = directive.getText().strip().split("\\s+", 3);
    String problem = directive.getIsBlockComment() ? "it is a block comment" : problem(words);
    if (!problem.isEmpty()) {
      if (!file.getDependency()) {
        problems.add(
            "%s: this comment suppresses nothing: %s; write //chanclock:ignore KIND reason"
                .formatted(place, problem));
      }
      return;
    }
    for (String kind : words[1].split(",", -1)) {
      Suppression comment =
          new Suppression(Suppression.Source.COMMENT, place + ": ignore " + kind, words[2]);
      Target target =
          new Target(file.getPackagePath(), file.getPath(), directive.getTargetLine(), kind);
      byTarget.computeIfAbsent(target, unused -> new HashSet<>()).add(comment);
      if (!file.getDependency()) {
        own.add(comment);
      }
    }
  }

  private static String problem(String[] words) {
    if (!words[0].equals("ignore")) {
      return "\"" + words[0] + "\" is not a directive";
    }
    if (words.length == 1) {
      return "it names no kind";
    }
    for (String kind : words[1].split(",", -1)) {
      if (!Finding.labels().contains(kind)) {
        return "\"" + kind + "\" is not one of " + String.join(", ", KINDS) + ", nor a cause";
      }
    }
    return words.length == 2 ? "it gives no reason" : "";
  }
}
