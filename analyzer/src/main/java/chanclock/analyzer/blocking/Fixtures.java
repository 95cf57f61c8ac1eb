package chanclock.analyzer.blocking;

import static chanclock.analyzer.model.Trace.NIL;
import static chanclock.analyzer.model.Trace.NONE;

import chanclock.analyzer.model.GoroutineTable;
import chanclock.analyzer.model.ObjectKind;
import chanclock.analyzer.model.Ops;
import chanclock.analyzer.model.TestCode;
import chanclock.analyzer.model.Trace;
import chanclock.analyzer.result.Frame;
import chanclock.analyzer.result.Goroutine;
import chanclock.trace.proto.Kind;
import chanclock.trace.proto.Site;
import chanclock.trace.proto.SourceFile;
import com.carrotsearch.hppc.IntHashSet;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A fixture is something with goroutines of its own that a test opened, such as a server. This
 * class tells, by heuristics, whether a leaked goroutine only waits for a Close that the test never
 * called. Under {@code run}, main has the test's part.
 */
final class Fixtures {
  private static final Pattern TEST = Pattern.compile("(.*\\.)?(Test|Benchmark|Example|Fuzz)[^.]*");
  private static final Pattern CLOSER = Pattern.compile(".*\\.(Close|Stop|Shutdown)");

  /** A goroutine's last operations are enough to show which objects belong to its fixture. */
  private static final int RECENT_OPERATIONS = 64;

  /**
   * The call in a test that led to an operation.
   *
   * @param op the test's own operation during that call
   * @param stack its stack, from the test's frame outwards
   * @param test the top-level test
   */
  record Opening(int op, List<Frame> stack, String test) {
    Frame call() {
      return stack.get(0);
    }
  }

  /** A field of a package's type, as far as the names in the source tell. */
  private record Field(String packagePath, String name) {}

  private final Trace trace;
  private final GoroutineTable goroutines;
  private final TestCode testCode;

  /** The channels that some code closes or sends on, whether or not it ran. */
  private final Set<Field> signalled = new HashSet<>();

  private final Map<Integer, Set<String>> closersByObject = new HashMap<>();

  Fixtures(Trace trace) {
    this.trace = trace;
    this.goroutines = trace.goroutines();
    testCode = new TestCode(trace);
    for (SourceFile file : trace.program().getFilesList()) {
      for (Site site : file.getSitesList()) {
        if (site.getSignals() && site.getOperand().contains(".")) {
          signalled.add(new Field(file.getPackagePath(), lastName(site.getOperand())));
        }
      }
    }
  }

  /**
   * The calls that opened the fixture whose Close a blocked operation waits for, the earliest
   * first; none if it waits for something else.
   */
  List<Opening> awaitedBy(int op) {
    List<Opening> openings = new ArrayList<>();
    boolean awaitsClose = isTestDouble(op) || isLeftByTest(op);
    for (int i = 0; i < trace.caseCount(op); i++) {
      if (!trace.caseSends(op, i) && canBeReleased(op, i)) {
        awaitsClose = true;
        int channel = trace.caseChannel(op, i);
        IntStream makers =
            trace.objects().withAncestorContexts(channel).map(trace.objects()::maker);
        makers
            .filter(maker -> maker != NONE)
            .limit(1)
            .forEach(maker -> opening(maker).ifPresent(openings::add));
      }
    }
    Optional<Opening> start = openingOf(trace.goroutine(op));
    if (!awaitsClose || start.isEmpty() || (!isTestDouble(op) && wasClosed(op))) {
      return List.of();
    }
    // What an earlier test or TestMain made does not join the fixtures of all later tests.
    openings.removeIf(it -> !it.test().equals(start.get().test()));
    openings.add(start.get());
    openings.sort(Comparator.comparingInt(Opening::op));
    return openings;
  }

  /** The call that led to a goroutine's start. */
  Optional<Opening> openingOf(int g) {
    return goroutines.startedBy(g) == NONE ? Optional.empty() : opening(goroutines.startedBy(g));
  }

  /** Follows the go statements back to a test's frame, or else to the outermost of the user's. */
  private Optional<Opening> opening(int start) {
    Opening outermost = null;
    IntHashSet seen = new IntHashSet();
    for (int op = start;
        op != NONE && seen.add(op);
        op = goroutines.startedBy(trace.goroutine(op))) {
      List<Frame> stack = trace.stack(op);
      for (int i = 0; i < stack.size(); i++) {
        if (stack.get(i).own()) {
          outermost =
              new Opening(
                  op,
                  stack.subList(i, stack.size()),
                  Goroutine.topLevelTest(goroutines.test(trace.goroutine(op))));
          // A framework such as Ginkgo runs its specs from one test function.
          boolean isSpec =
              stack.get(i).isInTestFile()
                  && i + 1 < stack.size()
                  && isInFramework(stack.get(i + 1));
          if (isTest(stack.get(i)) || isSpec) {
            return Optional.of(outermost);
          }
        }
      }
    }
    return Optional.ofNullable(outermost);
  }

  /**
   * Whether an operation is that of a mock or helper in the tests of some other code, which blocks
   * until the test releases it: on one of its fields, or on purpose in an empty select.
   */
  private boolean isTestDouble(int op) {
    if (!testCode.contains(op)) {
      return false;
    }
    IntStream cases = IntStream.range(0, trace.caseCount(op));
    return trace.caseCount(op) == 0
        ? trace.kind(op) == Kind.SELECT
        : cases.anyMatch(
            i ->
                trace.caseChannel(op, i) != NIL
                    && trace.operand(trace.caseSite(op, i)).contains("."));
  }

  /** Whether code outside the tests idles on a Cond, or waits for a WaitGroup of the test's. */
  private boolean isLeftByTest(int op) {
    if (isTestsOwn(op)) {
      return false;
    }
    Ops adds = trace.objects().numbered(trace.object(op));
    return trace.kind(op) == Kind.WAITGROUP_WAIT
        ? !adds.isEmpty() && adds.stream().allMatch(this::isTestsOwn)
        : trace.kind(op) == Kind.COND_WAIT && Causes.isInLoop(trace, op);
  }

  private boolean canBeReleased(int op, int caseIndex) {
    int channel = trace.caseChannel(op, caseIndex);
    int site = trace.caseSite(op, caseIndex);
    if (channel == NIL) {
      return trace.operand(site).endsWith(".Done()"); // The caller passed context.Background().
    }
    int maker = trace.objects().maker(channel);
    if (trace.objects().kind(channel) == ObjectKind.CONTEXT || isSignalled(site, site)) {
      return true;
    }
    if (maker == NONE) {
      return false;
    }
    boolean isHandedIn = isTestsOwn(maker) && !isTestsOwn(op);
    return isHandedIn
        || isSignalled(trace.site(maker), site)
        || isSignalled(trace.site(maker), trace.site(maker));
  }

  private boolean isSignalled(int siteInPackage, int namingSite) {
    String packagePath = trace.position(siteInPackage).packagePath();
    return signalled.contains(new Field(packagePath, lastName(trace.operand(namingSite))));
  }

  private boolean isTestsOwn(int op) {
    return trace.position(trace.site(op)).isInTestFile();
  }

  /** Whether a Close method of the blocked goroutine's type has run on an object that it used. */
  private boolean wasClosed(int op) {
    int g = trace.goroutine(op);
    List<String> types = trace.stack(op).stream().map(Fixtures::receiver).toList();
    IntStream recent =
        IntStream.rangeClosed(Math.max(goroutines.first(g), op - RECENT_OPERATIONS), op);
    return recent
        .flatMap(this::objectsOf)
        .distinct()
        .filter(object -> object != NIL && trace.objects().kind(object) != ObjectKind.ORDER)
        .mapToObj(object -> closersByObject.computeIfAbsent(object, this::closers))
        .anyMatch(closers -> types.stream().anyMatch(closers::contains));
  }

  private IntStream objectsOf(int op) {
    return IntStream.concat(
        IntStream.of(trace.object(op), trace.condLock(op)),
        IntStream.range(0, trace.caseCount(op)).map(i -> trace.caseChannel(op, i)));
  }

  /** The types whose Close methods have used an object. */
  private Set<String> closers(int object) {
    IntHashSet seen = new IntHashSet();
    return trace.objects().all(object).stream()
        .map(trace::stackId)
        .filter(seen::add)
        .boxed()
        .flatMap(id -> trace.stacks().get(id).stream())
        .filter(frame -> CLOSER.matcher(frame.localName()).matches())
        .map(Fixtures::receiver)
        .collect(Collectors.toSet());
  }

  private static String receiver(Frame frame) {
    return frame.packagePath() + "." + frame.declaration().replaceFirst("\\.[^.]*$", "");
  }

  private static boolean isInFramework(Frame frame) {
    return !frame.own() && !frame.isInStandardLibrary();
  }

  static boolean isTest(Frame frame) {
    return frame.isInTestFile() && TEST.matcher(frame.declaration()).matches();
  }

  private static String lastName(String operand) {
    return operand.substring(operand.lastIndexOf('.') + 1);
  }
}
