package chanclock.analyzer.report;

import chanclock.analyzer.result.Finding;
import chanclock.analyzer.result.FindingKind;
import chanclock.analyzer.result.Location;
import chanclock.analyzer.result.Position;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The test that would turn a hazard into a finding.
 *
 * @param calls the two functions whose calls must meet
 * @param condition says so in a sentence
 * @param code a Go function, whose set-up is left to the reader
 * @param command runs that test
 */
public record SuggestedTest(List<String> calls, String condition, String code, String command) {
  private static final String AT_ONCE =
      """
      func %s(t *testing.T) {
      \t// %s.
      \tvar wg sync.WaitGroup
      \twg.Add(2)
      \tgo func() { defer wg.Done(); %s }()
      \tgo func() { defer wg.Done(); %s }()
      \twg.Wait()
      }
      """;
  private static final String IN_TURN =
      """
      func %s(t *testing.T) {
      \t// %s, so that the first call keeps the lock.
      \t%s
      \t%s
      }
      """;

  public SuggestedTest {
    calls = List.copyOf(calls);
  }

  /** The test for a hazard that needs two calls, with a command for the report's root. */
  public static Optional<SuggestedTest> of(Finding hazard, SourceLines sources) {
    return of(hazard, sources, Position::file);
  }

  /**
   * @param fileOf gives a position's file as seen from where the command is typed
   */
  static Optional<SuggestedTest> of(
      Finding hazard, SourceLines sources, Function<Position, String> fileOf) {
    if (!hazard.kind().isHazard()
        || hazard.kind() == FindingKind.LEFT_RUNNING
        || hazard.kind() == FindingKind.TIMING) {
      return Optional.empty();
    }
    List<Location> locations = hazard.locations();
    EntryCall first = EntryCall.of(locations.get(0));
    EntryCall second = EntryCall.of(locations.get(locations.size() - 1));
    boolean inTurn = hazard.kind() == FindingKind.LOCK_KEPT;
    String name = name(first, second, inTurn);
    Position home = first.from().isKnown() ? first.from() : hazard.headline();
    return Optional.of(
        new SuggestedTest(
            List.of(first.function(), second.function()),
            condition(first.function(), second.function(), inTurn),
            (inTurn ? IN_TURN : AT_ONCE)
                .formatted(
                    name,
                    setUp(first, second),
                    first.statement(sources),
                    second.statement(sources)),
            "chanclock test --explore -run '^%s$' %s".formatted(name, folder(fileOf.apply(home)))));
  }

  private static String condition(String first, String second, boolean inTurn) {
    if (inTurn) {
      return "It fails if another call follows that call of %s.".formatted(first);
    }
    return first.equals(second)
        ? "It can fail if two calls of %s meet.".formatted(first)
        : "It can fail if a call of %s meets a call of %s.".formatted(first, second);
  }

  private static String name(EntryCall first, EntryCall second, boolean inTurn) {
    if (inTurn) {
      return "Test" + word(first) + "ReleasesItsLock";
    }
    return first.function().equals(second.function())
        ? "Test" + word(first) + "TwiceAtOnce"
        : "Test" + word(first) + "During" + word(second);
  }

  private static String word(EntryCall call) {
    String name = call.name().replaceAll("(?U)\\W", "");
    return name.isEmpty() ? "Call" : Character.toUpperCase(name.charAt(0)) + name.substring(1);
  }

  private static String setUp(EntryCall first, EntryCall second) {
    String models =
        Stream.of(first.setUp(), second.setUp())
            .filter(it -> !it.isEmpty())
            .distinct()
            .collect(Collectors.joining(" and "));
    return models.isEmpty() ? "Set up what the calls need" : "Set up as in " + models;
  }

  /** A file's package, as one word for the shell. */
  private static String folder(String file) {
    String path = file.replace('\\', '/');
    int slash = path.lastIndexOf('/');
    if (slash < 0) {
      return ".";
    }
    String folder = (path.matches("(.:)?/.*") ? "" : "./") + path.substring(0, slash);
    return folder.matches("[\\w./:@+-]*") ? folder : "'" + folder.replace("'", "'\\''") + "'";
  }
}
