package chanclock.instrumenter.rewrite;

import chanclock.grammar.Comment;
import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The positions that the compiler gives to the original source, after its own line directives. */
final class LineMap {
  private static final Pattern DIRECTIVE =
      Pattern.compile("(?://|/\\*)line (.*?):(\\d{1,9})(:\\d+)?(?:\\*/|\r)?", Pattern.DOTALL);

  record Position(String file, int line) {}

  private final SourceText source;

  /** The position of each offset at which a directive takes effect. */
  private final TreeMap<Integer, Position> origins = new TreeMap<>();

  /**
   * The directives that repeat one of the source with an absolute path, by where they must stand.
   */
  private final TreeMap<Integer, String> corrections = new TreeMap<>();

  private final Optional<Path> folder;

  /**
   * @param folder what relative paths start from, if the compiler resolves them. It would use the
   *     folder of the rewritten copy.
   */
  LineMap(String file, SourceText source, List<Comment> comments, Optional<Path> folder) {
    this.folder = folder;
    this.source = source;
    origins.put(0, new Position(file, 1));
    for (Comment comment : comments) {
      if (source.hasAt(comment.start(), "/*line ")) {
        read(comment, comment.end());
      } else if (source.hasAt(comment.start(), "//line ") && startsLine(comment)) {
        read(comment, comment.end() + 1);
      }
    }
  }

  Position at(int offset) {
    Map.Entry<Integer, Position> origin = origins.floorEntry(offset);
    int linesSince = source.line(offset) - source.line(origin.getKey());
    return new Position(origin.getValue().file(), origin.getValue().line() + linesSince);
  }

  /** The corrections of the directives that end within a range of the source. */
  Map<Integer, String> corrections(int start, int end) {
    return corrections.subMap(start, false, end, true);
  }

  /** The comment that gives the next character the position of {@code offset}. */
  String directive(Position current, int offset) {
    Position wanted = at(offset);
    // With a column, an empty name means the current file. Without one, it means no name.
    boolean sameFile = wanted.file().equals(current.file());
    String name = sameFile ? "" : wanted.file().replace("*/", "*_/").replace('\n', ' ');
    String column = sameFile || !name.isEmpty() ? ":" + source.column(offset) : "";
    return "/*line " + name + ":" + wanted.line() + column + "*/";
  }

  private boolean startsLine(Comment comment) {
    return comment.start() == source.start() || source.column(comment.start()) == 1;
  }

  private void read(Comment comment, int from) {
    Matcher directive = DIRECTIVE.matcher(source.text(comment.start(), comment.end()));
    if (directive.matches()) {
      boolean keepsFile = directive.group(1).isEmpty() && directive.group(3) != null;
      String file = keepsFile ? origins.lastEntry().getValue().file() : directive.group(1);
      if (folder.isPresent() && !file.isEmpty() && !new File(file).isAbsolute()) {
        file = new File(folder.get().toFile(), file).getPath();
        String text = directive.group();
        corrections.put(
            from,
            text.substring(0, directive.start(1))
                + file
                + text.substring(directive.end(1))
                + (from == comment.end() ? "" : "\n"));
      }
      origins.put(from, new Position(file, Integer.parseInt(directive.group(2))));
    }
  }
}
