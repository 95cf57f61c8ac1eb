package chanclock.analyzer.hazards;

import chanclock.analyzer.checks.DeliberatePanics;
import chanclock.analyzer.model.GoroutineTable;
import chanclock.analyzer.model.Ops;
import chanclock.analyzer.model.TestCode;
import chanclock.analyzer.model.Trace;
import chanclock.analyzer.result.Frame;
import chanclock.trace.proto.Kind;
import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.IntObjectHashMap;
import java.util.List;
import java.util.Optional;
import java.util.TreeSet;
import java.util.regex.Pattern;

/** One trace, with what several hazard checks ask about it. */
final class Run {
  private static final Pattern CONSTRUCTOR =
      Pattern.compile("(.*\\.)?([nN]ew|[mM]ake|[oO]pen|[cC]reate|[iI]nit|[dD]ial|[cC]lone)[^.]*");

  final Trace trace;
  final HeldLocks locks;
  final TestCode testCode;
  private final DeliberatePanics deliberatePanics;
  private final IntObjectHashMap<Optional<Frame>> constructors = new IntObjectHashMap<>();

  private List<Nestings.Nesting> nestings;

  Run(Trace trace) {
    this.trace = trace;
    testCode = new TestCode(trace);
    deliberatePanics = new DeliberatePanics(trace);
    locks = new HeldLocks(trace);
  }

  List<Nestings.Nesting> nestings() {
    if (nestings == null) {
      nestings = Nestings.of(this);
    }
    return nestings;
  }

  /** The object's class, or else a name that only this object has. */
  String classOf(int object) {
    String name = trace.objects().className(object);
    return name.isEmpty() ? "object " + object + " of process " + trace.process().getPid() : name;
  }

  /** Whether an operation is that of a test or a mock, which no other caller will meet. */
  boolean isTestCode(int op) {
    return testCode.contains(op);
  }

  /** Whether the program means to recover, should the operation panic. */
  boolean recovers(int op) {
    return deliberatePanics.includes(op);
  }

  /** Whether an operation closes a channel or cancels a context. */
  boolean isSignal(int op) {
    return trace.kind(op) == Kind.CLOSE || trace.kind(op) == Kind.CANCEL;
  }

  /**
   * Whether an operation's lock is still private: it has been used only by this goroutine, and only
   * inside the same constructor. That a function is a constructor is a guess from its name.
   */
  boolean isUnderConstruction(int op) {
    Optional<Frame> constructor = constructorOf(op);
    Ops uses = trace.objects().numbered(trace.object(op));
    if (constructor.isEmpty()
        || uses.isEmpty()
        || trace.goroutine(uses.get(0)) != trace.goroutine(op)) {
      return false;
    }
    return constructor.equals(constructorOf(uses.get(0)));
  }

  /** The frame that called the outermost constructor on an operation's stack. */
  private Optional<Frame> constructorOf(int op) {
    int id = trace.stackId(op);
    if (!constructors.containsKey(id)) {
      List<Frame> stack = trace.stack(op);
      Frame caller = null;
      for (int i = 0; i + 1 < stack.size(); i++) {
        if (stack.get(i).own()
            && !stack.get(i).isInTestFile()
            && CONSTRUCTOR.matcher(stack.get(i).localName()).matches()) {
          caller = stack.get(i + 1);
        }
      }
      constructors.put(id, Optional.ofNullable(caller));
    }
    return constructors.get(id);
  }

  /**
   * What keeps another caller away while a goroutine is at an operation: see {@link Guards}.
   *
   * @param held the operations by which it holds locks and runs Once functions
   * @param subjects the objects that the hazard is about, which are no guards
   */
  List<String> guards(int op, IntArrayList held, int... subjects) {
    TreeSet<String> guards = new TreeSet<>();
    IntArrayList excluded = IntArrayList.from(subjects);
    for (int i = 0; i < held.size(); i++) {
      int object = trace.object(held.get(i));
      if (!excluded.contains(object)) {
        guards.add(Guards.ofLock(classOf(object), locks.isRead(held.get(i))));
      }
    }
    if (isOwnersOnly(op, subjects[0])) {
      guards.add(
          Guards.ofOwner(
              trace.position(trace.site(trace.goroutines().first(trace.goroutine(op))))));
    }
    return List.copyOf(guards);
  }

  /**
   * Whether the operation is in a goroutine that the program's own code started, and no other from
   * the same go statement has used the object. That is a loop which owns the object.
   */
  boolean isOwnersOnly(int op, int object) {
    GoroutineTable goroutines = trace.goroutines();
    int g = trace.goroutine(op);
    int starter = goroutines.startedBy(g);
    if (starter == Trace.NONE || isTestCode(starter) || trace.kind(starter) != Kind.GO) {
      return false;
    }
    return trace.objects().all(object).stream()
        .map(trace::goroutine)
        .noneMatch(
            other -> other != g && trace.site(goroutines.first(other)) == trace.site(starter));
  }
}
