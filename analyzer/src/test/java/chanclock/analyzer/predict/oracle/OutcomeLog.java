package chanclock.analyzer.predict.oracle;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Has each run of a real program log its {@link Outcomes outcome}, without the product's help. */
final class OutcomeLog {
  static final String FILE = "outcomes.txt";

  /** It uses syscall, because os would add synchronisation. Line 0 begins a run. */
  private static final String LOGGER =
      """
      var log, _ = syscall.Open("%s", syscall.O_WRONLY|syscall.O_CREAT|syscall.O_APPEND, 0o666)
      func did(line int) { syscall.Write(log, []byte(strconv.Itoa(syscall.Getpid()) + " " + strconv.Itoa(line) + "\\n")) }
      """
          .formatted(FILE);

  private OutcomeLog() {}

  /**
   * The program with its lines in place, but with logging and without main's final sleep: a steered
   * run has to delay the exit by itself until no goroutine can move.
   */
  static String source(Program program) {
    StringBuilder source = new StringBuilder();
    List<String> lines = program.source().lines().toList();
    for (int i = 0; i < lines.size(); i++) {
      source.append(rewrite(lines.get(i), "did(" + (i + 1) + ")")).append('\n');
    }
    return source + LOGGER;
  }

  static Set<Set<Integer>> read(Path folder) throws IOException {
    List<Set<Integer>> runs = new ArrayList<>();
    Map<String, Set<Integer>> byProcess = new HashMap<>();
    for (String entry : Files.readAllLines(folder.resolve(FILE))) {
      String[] words = entry.split(" ", 2);
      int line = Integer.parseInt(words[1]);
      if (line == 0) {
        runs.add(new HashSet<>());
        byProcess.put(words[0], runs.get(runs.size() - 1));
      } else {
        byProcess.get(words[0]).add(line);
      }
    }
    return new HashSet<>(runs);
  }

  private static String rewrite(String line, String log) {
    if (line.startsWith("import")) {
      return "import (\"strconv\"; \"sync\"; \"syscall\")";
    } else if (line.startsWith("func main")) {
      return "func main() { did(0); g0() }";
    } else if (line.contains(":")) {
      return line.replace(":", ": " + log);
    }
    return line.startsWith("\t") && !line.endsWith("{") && !line.endsWith("}")
        ? line + "; " + log
        : line;
  }
}
