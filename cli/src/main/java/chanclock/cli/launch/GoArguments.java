package chanclock.cli.launch;

import chanclock.instrumenter.InstrumentRequest;
import chanclock.instrumenter.toolchain.GoFlags;
import chanclock.instrumenter.toolchain.GoTool;
import chanclock.trace.ToolException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * The part of a command line that is meant for the go command, read as go reads it.
 *
 * @param directory the value of {@code -C}
 * @param flags go's own, each as one word: {@code -tags=a}
 * @param packagesTyped the user named packages; if not, "." is used, and go test shows the output
 *     of passing tests
 * @param rest what the program or the test binary gets
 */
public record GoArguments(
    String directory,
    List<String> flags,
    List<String> packages,
    boolean packagesTyped,
    List<String> rest) {
  private static final Set<String> BUILD_SWITCHES =
      words("race msan asan trimpath linkshared modcacherw buildvcs");
  private static final Set<String> BUILD_VALUES =
      words(
          "tags mod modfile gcflags asmflags ldflags gccgoflags pgo buildmode compiler"
              + " installsuffix pkgdir toolexec p overlay");
  private static final Set<String> OTHER_SWITCHES =
      words("a n v x work json cover c short failfast fullpath benchmem artifacts");
  private static final Set<String> OTHER_VALUES =
      words(
          "C exec o vet run skip bench benchtime count cpu timeout parallel shuffle list fuzz"
              + " fuzztime fuzzminimizetime outputdir coverprofile cpuprofile memprofile"
              + " memprofilerate blockprofile blockprofilerate mutexprofile mutexprofilefraction"
              + " trace covermode coverpkg");

  /** Flags, then one package or some .go files, then the program's arguments. */
  public static GoArguments ofRun(List<String> arguments) {
    Deque<String> words = new ArrayDeque<>(arguments);
    List<String> flags = new ArrayList<>();
    while (!words.isEmpty() && words.peek().startsWith("-") && !words.peek().equals("--")) {
      if (!isGoFlag(words.peek())) {
        throw new ToolException(
            words.peek() + ": not a flag of chanclock or go; put the program's flags after --");
      }
      flags.add(takeFlag(words));
    }
    List<String> packages = new ArrayList<>();
    while (!words.isEmpty() && words.peek().endsWith(".go")) {
      packages.add(words.pop());
    }
    if (packages.isEmpty() && !words.isEmpty() && !words.peek().equals("--")) {
      packages.add(words.pop());
    }
    if (GoFlags.isSet(flags, "n")) {
      throw new ToolException(
          "-n only prints go's commands, so there would be no program to trace; -x prints them and builds it");
    }
    if (!packages.isEmpty()
        && packages.get(0).matches("[^./][^@]*@[^/]+")
        && !packages.get(0).endsWith(".go")) {
      throw new ToolException(
          "%s: a package with a version is built outside any module, where it cannot be traced; `go get` it in a module of your own, and name it there without the version"
              .formatted(packages.get(0)));
    }
    if ("--".equals(words.peek())) {
      words.pop();
    }
    return checked(flags, packages, List.copyOf(words));
  }

  /**
   * The packages stand together, and before any flag that only the tests know. Any later word that
   * is neither a flag nor the value of one begins the tests' own arguments.
   */
  public static GoArguments ofTest(List<String> arguments) {
    Deque<String> words = new ArrayDeque<>(arguments);
    List<String> flags = new ArrayList<>();
    List<String> packages = new ArrayList<>();
    List<String> rest = new ArrayList<>();
    while (!words.isEmpty() && !endsFlags(words.peek())) {
      if (isGoFlag(words.peek())) {
        flags.add(takeFlag(words));
      } else if (!isPlain(words.peek())) {
        String flag = words.pop();
        rest.add(flag);
        if (!flag.contains("=") && isPlain(words.peek())) {
          rest.add(words.pop());
        }
      } else if (packages.isEmpty() && rest.isEmpty()) {
        while (isPlain(words.peek())) {
          packages.add(words.pop());
        }
      } else {
        words.push("-args");
      }
    }
    rest.addAll(words);
    return checked(flags, packages, rest);
  }

  /** Whether all that follows this word is the program's. */
  public static boolean endsFlags(String word) {
    return word.equals("--") || word.equals("-args") || word.equals("--args");
  }

  public static boolean isGoFlag(String word) {
    if (!word.startsWith("-")) {
      return false;
    }
    String name = nameOf(word);
    return takesValue(name) || BUILD_SWITCHES.contains(name) || OTHER_SWITCHES.contains(name);
  }

  /** The flags that change what is compiled. */
  public List<String> buildFlags() {
    return flags.stream()
        .filter(it -> BUILD_SWITCHES.contains(nameOf(it)) || BUILD_VALUES.contains(nameOf(it)))
        .toList();
  }

  /** What to instrument for this command line. */
  public InstrumentRequest request(
      List<String> includes, InstrumentRequest.Tests tests, Path scratch) {
    List<String> deciding = new ArrayList<>(buildFlags());
    if (flags.stream().anyMatch(flag -> nameOf(flag).startsWith("cover"))) {
      deciding.add("-cover=" + GoFlags.measuresCoverage(flags));
    }
    return new InstrumentRequest(packages, includes, deciding, tests, Optional.of(scratch));
  }

  /** The words of -exec, which GOFLAGS may give too. */
  List<String> execWords(GoTool go) {
    return GoFlags.split(GoFlags.value(go.withDefaults(flags), "exec").orElse(""));
  }

  /** The last value given for a flag. */
  public Optional<String> value(String name) {
    return GoFlags.value(flags, name);
  }

  public GoArguments without(String name) {
    List<String> others = flags.stream().filter(flag -> !nameOf(flag).equals(name)).toList();
    return new GoArguments(directory, others, packages, packagesTyped, rest);
  }

  GoArguments withPackages(List<String> others) {
    return new GoArguments(directory, flags, others, true, rest);
  }

  /** Whether there is a word, and it is no flag. */
  private static boolean isPlain(String word) {
    return word != null && !word.startsWith("-");
  }

  private static GoArguments checked(List<String> flags, List<String> packages, List<String> rest) {
    GoFlags.refuseConflicts(flags, "on the command line");
    GoArguments all = new GoArguments("", flags, packages, true, rest);
    return new GoArguments(
        all.value("C").orElse("."),
        all.without("C").flags(),
        packages.isEmpty() ? List.of(".") : packages,
        !packages.isEmpty(),
        rest);
  }

  private static String takeFlag(Deque<String> words) {
    String word = words.pop();
    String name = nameOf(word);
    if (word.contains("=")) {
      return "-" + name + word.substring(word.indexOf('='));
    }
    if (!takesValue(name)) {
      return "-" + name;
    }
    if (words.isEmpty()) {
      throw new ToolException(word + " needs a value");
    }
    return "-" + name + "=" + words.pop();
  }

  /** go test takes -test.run for -run. */
  private static String nameOf(String flag) {
    return GoFlags.name(flag).replaceFirst("^test\\.", "");
  }

  private static boolean takesValue(String name) {
    return BUILD_VALUES.contains(name) || OTHER_VALUES.contains(name);
  }

  private static Set<String> words(String text) {
    return Set.copyOf(GoFlags.split(text));
  }
}
