package chanclock.analyzer.steering;

import static java.nio.charset.StandardCharsets.UTF_8;

import chanclock.analyzer.result.Step;
import chanclock.trace.ToolException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;

/**
 * What a steered process wrote beside its trace: the exact order of its first operations.
 * docs/steering.md gives its lines.
 */
public final class Journal {
  private static final String SUFFIX = ".journal";
  private static final byte[] ZEROS = new byte[1024];

  /** One operation. {@code began} and {@code finished} are line numbers of the journal. */
  static final class Entry {
    final int tid;
    final Point point;
    int began;
    int finished = -1;
    boolean blocked;
    int selectCase = Step.ANY;

    Entry(int tid, Point point) {
      this.tid = tid;
      this.point = point;
    }
  }

  /** How a top-level test ended, and how long it took. */
  public record TestResult(boolean failed, long millis) {}

  /**
   * The message with which a goroutine failed a test or the program.
   *
   * @param stack the id of its stack in the trace
   */
  public record Failure(int tid, int stack, String text) {}

  private final Steps steps = new Steps();
  private final Map<String, TestResult> results = new HashMap<>();
  private Optional<Failure> firstFailure = Optional.empty();
  private int lastFailureLine;
  private boolean exitsCleanly;
  private final List<Entry> entries = new ArrayList<>();
  private final Map<Integer, Entry> inProgress = new HashMap<>();
  private final Map<Integer, String> names = new HashMap<>();
  private int completedChains;
  private boolean truncated;
  private OptionalLong millis = OptionalLong.empty();

  /** The journal beside a trace; an empty one if the process was not steered. */
  public static Journal beside(Path trace) {
    Path file = trace.resolveSibling(trace.getFileName() + SUFFIX);
    try {
      return new Journal(Files.exists(file) ? withoutPadding(Files.readAllBytes(file)) : "");
    } catch (IOException e) {
      throw ToolException.cannot("read", file, e);
    }
  }

  /** Most of a short run's file is the zeros after its last line. */
  private static String withoutPadding(byte[] bytes) {
    int end = bytes.length;
    while (end >= ZEROS.length
        && Arrays.equals(bytes, end - ZEROS.length, end, ZEROS, 0, ZEROS.length)) {
      end -= ZEROS.length;
    }
    return new String(bytes, 0, end, UTF_8);
  }

  public Journal(String text) {
    List<String> lines = text.substring(0, text.lastIndexOf('\n') + 1).lines().toList();
    for (int time = 0; time < lines.size(); time++) {
      read(lines.get(time).split(" ", -1), time);
    }
    entries.sort(Comparator.comparingInt(entry -> entry.began));
  }

  private void read(String[] words, int time) {
    steps.read(words);
    switch (words[0]) {
      case "B" -> begin(words, time);
      case "W" -> inProgress.get(Integer.parseInt(words[1])).blocked = true;
      case "F" -> {
        Entry entry = inProgress.remove(Integer.parseInt(words[1]));
        entry.finished = time;
        entry.selectCase = Integer.parseInt(words[2]);
      }
      case "N" -> names.put(Integer.parseInt(words[2]), words[1]);
      case "D" -> completedChains++;
      case "T" -> truncated = true;
      case "E" -> {
        millis = OptionalLong.of(Long.parseLong(words[1]));
        exitsCleanly = words.length < 3 || words[2].equals("0");
      }
      case "R" ->
          results.merge(
              words[3],
              new TestResult(words[2].equals("fail"), Long.parseLong(words[1])),
              (a, b) -> new TestResult(a.failed() || b.failed(), Math.max(a.millis(), b.millis())));
      case "L" -> addFailureLine(words, time);
      default -> {} // The rest are the scheduler's, or an X, which the lack of a D line implies.
    }
  }

  private void addFailureLine(String[] words, int time) {
    String text = String.join(" ", Arrays.asList(words).subList(3, words.length));
    Failure line = new Failure(Integer.parseInt(words[1]), Integer.parseInt(words[2]), text);
    // A message's first line begins with its place, so one that does belongs to the next message.
    boolean continues = time == lastFailureLine + 1 && !words[3].matches("\\S+\\.go:\\d+:");
    if (firstFailure.isEmpty() || continues) {
      lastFailureLine = time;
      firstFailure =
          firstFailure
              .map(it -> new Failure(it.tid(), it.stack(), it.text() + "\n" + text))
              .or(() -> Optional.of(line));
    }
  }

  /** A select that waited for one of its cases begins twice, and the second time counts. */
  private void begin(String[] words, int time) {
    int tid = Integer.parseInt(words[1]);
    if (!inProgress.containsKey(tid)) {
      inProgress.put(tid, new Entry(tid, Point.parse(words, 2)));
      entries.add(inProgress.get(tid));
    }
    inProgress.get(tid).began = time;
  }

  List<Entry> entries() {
    return entries;
  }

  Optional<String> nameOf(int tid) {
    return Optional.ofNullable(names.get(tid));
  }

  public Steps steps() {
    return steps;
  }

  /** Returns nothing for a test that did not end, and for an example. */
  public Optional<TestResult> result(String test) {
    return Optional.ofNullable(results.get(test));
  }

  /** The top-level tests that have ended, in no useful order. */
  public List<String> endedTests() {
    return List.copyOf(results.keySet());
  }

  public boolean hasFailedTest() {
    return results.values().stream().anyMatch(TestResult::failed);
  }

  public Optional<Failure> firstFailure() {
    return firstFailure;
  }

  /** Whether the program began to exit with status 0. */
  public boolean exitsCleanly() {
    return exitsCleanly;
  }

  /** Whether an operation ran on a goroutine that neither traced code nor a test started. */
  public boolean hasUntracedGoroutines() {
    return names.values().stream().anyMatch(name -> name.startsWith("u"));
  }

  /** Whether the run went through every step of the plan's chains. */
  public boolean followed(Plan plan) {
    return completedChains >= plan.chains().stream().filter(chain -> !chain.isEmpty()).count();
  }

  /** Whether the run had more operations than the journal has room for. */
  public boolean isTruncated() {
    return truncated;
  }

  /** How long the program ran before it began to exit. */
  public OptionalLong millis() {
    return millis;
  }
}
