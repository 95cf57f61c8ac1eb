package chanclock.analyzer.explore;

import chanclock.analyzer.result.Step;
import chanclock.analyzer.steering.Access;
import chanclock.analyzer.steering.Decision;
import chanclock.analyzer.steering.Journal;
import chanclock.analyzer.steering.Point;
import chanclock.analyzer.steering.Steps;
import chanclock.trace.proto.Kind;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * One run of a tiny program under a model of the scheduler, which writes a journal as the tracer
 * does. Bars part the goroutines, and spaces their operations:
 *
 * <ul>
 *   <li>{@code x=} writes an atomic variable, and {@code x.} reads it. {@code x~} reads it, and
 *       skips the next operation if nobody has written it.
 *   <li>{@code a!} sends, {@code a?} receives and {@code a#} closes. Channel a is unbuffered, c has
 *       room for two values, and any other for one, so it can stand for a mutex. Panics are
 *       recovered.
 *   <li>{@code a?/b!} is a select, and {@code a?/} one with a default.
 *   <li>{@code w-} is a Done, and {@code w_} waits for all of them.
 * </ul>
 */
final class ModelProgram {
  /** A goroutine that is blocked in one case of its operation. */
  private record Waiter(int g, int index, String arm) {}

  private final List<List<String>> code;
  private final int[] pcs;
  private final Set<Integer> atGate = new TreeSet<>();
  private final Set<Integer> asleep = new HashSet<>();
  private final List<Waiter> waiters = new ArrayList<>();
  private final Map<Character, Deque<Integer>> buffers = new HashMap<>();
  private final Map<Character, Integer> variables = new HashMap<>();
  private final Set<Character> closed = new HashSet<>();
  private final Map<Integer, List<Access>> steps = new HashMap<>();
  private final Set<String> order = new TreeSet<>();
  private final StringBuilder journal = new StringBuilder();
  private long dones;

  ModelProgram(String text) {
    code = Stream.of(text.split("\\|")).map(it -> List.of(it.strip().split(" "))).toList();
    pcs = new int[code.size()];
    dones = text.chars().filter(it -> it == '-').count();
    IntStream.range(0, code.size()).forEach(this::arrive);
  }

  /** Tries every interleaving, and returns the distinct orders. */
  static Set<Set<String>> allOrders(String text) {
    Set<Set<String>> orders = new HashSet<>();
    Deque<List<Decision>> prefixes = new ArrayDeque<>(List.of(List.of()));
    while (!prefixes.isEmpty()) {
      List<Decision> prefix = prefixes.pop();
      ModelProgram run = new ModelProgram(text);
      prefix.forEach(run::step);
      if (run.atGate.isEmpty()) {
        orders.add(run.order);
      }
      for (int g : run.atGate) {
        for (int index : run.ready(g).isEmpty() ? List.of(Step.ANY) : run.ready(g)) {
          prefixes.push(Stream.concat(prefix.stream(), Stream.of(new Decision(g, index))).toList());
        }
      }
    }
    return orders;
  }

  /** Follows the decisions, and then the lowest goroutine that is not asleep. */
  ModelProgram run(List<Decision> prefix, Set<Long> sleepSet) {
    for (int i = 0; i < prefix.size(); i++) {
      if (i == prefix.size() - 1) {
        sleepSet.forEach(g -> asleep.add(g.intValue()));
      }
      step(prefix.get(i));
    }
    while (!atGate.isEmpty()) {
      if (asleep.containsAll(atGate)) {
        journal.append("Z\n");
        asleep.clear();
      }
      int g = atGate.stream().filter(it -> !asleep.contains(it)).findFirst().orElseThrow();
      step(new Decision(g, Step.ANY));
    }
    return this;
  }

  Steps steps() {
    return new Journal(journal.toString()).steps();
  }

  /** The result of each operation, and which came first of each two that conflict. */
  Set<String> order() {
    return order;
  }

  private void step(Decision decision) {
    int g = (int) decision.goroutine();
    atGate.remove(g);
    note("B", g, point(g));
    steps.forEach(
        (site, earlier) -> {
          if (conflict(earlier, accesses(g))) {
            order.add(site + " before " + site(g));
          }
        });
    steps.put(site(g), accesses(g));
    wakeConflicting(g);
    List<Integer> ready = ready(g);
    if (isSelect(g)) {
      note("O", g, ready.stream().mapToLong(index -> 1L << index).sum());
    }
    if (!ready.isEmpty()) {
      perform(g, decision.selectCase() < 0 ? ready.get(0) : decision.selectCase());
    } else if (operation(g).endsWith("/")) {
      finish(g, -1, 0);
    } else {
      note("W", g, "");
      IntStream.range(0, arms(g).size())
          .forEach(i -> waiters.add(new Waiter(g, i, arms(g).get(i))));
    }
  }

  private List<Integer> ready(int g) {
    return IntStream.range(0, arms(g).size()).filter(i -> isReady(arms(g).get(i))).boxed().toList();
  }

  private boolean isReady(String arm) {
    char name = arm.charAt(0);
    return switch (arm.charAt(1)) {
      case '!' ->
          closed.contains(name)
              || waiter(name + "?").isPresent()
              || buffer(name).size() < capacity(name);
      case '?' ->
          closed.contains(name) || waiter(name + "!").isPresent() || !buffer(name).isEmpty();
      case '_' -> dones == 0;
      default -> true;
    };
  }

  /** A value that is written or sent is the site of that operation. */
  private void perform(int g, int index) {
    char name = arms(g).get(index).charAt(0);
    int result = 0;
    switch (arms(g).get(index).charAt(1)) {
      case '=' -> variables.put(name, site(g));
      case '.', '~' -> result = variables.getOrDefault(name, 0);
      case '!' -> result = closed.contains(name) ? -1 : send(g, name);
      case '?' -> result = receive(name);
      case '#' -> {
        closed.add(name);
        wakeAll(name + "?", 0);
        wakeAll(name + "!", -1);
      }
      case '-' -> {
        if (--dones == 0) {
          wakeAll(name + "_", 0);
        }
      }
      default -> {} // A Wait has no effect.
    }
    finish(g, index, result);
  }

  private int send(int g, char name) {
    buffer(name).add(site(g));
    waiter(name + "?").ifPresent(it -> wake(it, buffer(name).remove()));
    return 0;
  }

  private int receive(char name) {
    waiter(name + "!")
        .ifPresent(
            it -> {
              buffer(name).add(site(it.g()));
              wake(it, 0);
            });
    return buffer(name).isEmpty() ? 0 : buffer(name).remove();
  }

  private void wakeAll(String arm, int result) {
    while (waiter(arm).isPresent()) {
      wake(waiter(arm).orElseThrow(), result);
    }
  }

  private void wake(Waiter waiter, int result) {
    waiters.removeIf(it -> it.g() == waiter.g());
    if (accesses(waiter.g()).size() > 1) {
      wakeConflicting(waiter.g());
    }
    finish(waiter.g(), waiter.index(), result);
  }

  private void wakeConflicting(int g) {
    asleep.removeIf(it -> conflict(accesses(it), accesses(g)));
  }

  private void finish(int g, int index, int result) {
    order.add("%d takes %d and gets %d".formatted(site(g), index, result));
    note("F", g, isSelect(g) ? index : Step.ANY);
    pcs[g] += operation(g).endsWith("~") && result == 0 ? 2 : 1;
    arrive(g);
  }

  @SuppressWarnings("EnumOrdinal") // The journal numbers the modes in their order.
  private void arrive(int g) {
    if (pcs[g] < code.get(g).size()) {
      atGate.add(g);
      String accesses =
          accesses(g).stream()
              .map(it -> " %d %d %d".formatted(it.mode().ordinal(), it.object(), it.capacity()))
              .collect(Collectors.joining());
      note("A", g, g + " " + point(g) + accesses);
    }
  }

  private List<Access> accesses(int g) {
    return arms(g).stream()
        .map(
            arm ->
                new Access(
                    isSelect(g) ? Access.Mode.WRITE : mode(arm),
                    arm.charAt(0),
                    capacity(arm.charAt(0))))
        .toList();
  }

  private static Access.Mode mode(String arm) {
    return switch (arm.charAt(1)) {
      case '.', '~' -> Access.Mode.READ;
      case '!' -> Access.Mode.PUT;
      case '?' -> Access.Mode.TAKE;
      case '-' -> Access.Mode.DONE;
      case '_' -> Access.Mode.WAIT;
      default -> Access.Mode.WRITE;
    };
  }

  private static boolean conflict(List<Access> first, List<Access> second) {
    return first.stream()
        .anyMatch(a -> second.stream().anyMatch(b -> a.object() == b.object() && !commute(a, b)));
  }

  private static boolean commute(Access a, Access b) {
    return (a.mode() + " " + b.mode())
        .matches("READ READ|PUT TAKE|TAKE PUT|(DONE|WAIT) (DONE|WAIT)");
  }

  private Optional<Waiter> waiter(String arm) {
    return waiters.stream().filter(it -> it.arm().equals(arm)).findFirst();
  }

  private Deque<Integer> buffer(char name) {
    return buffers.computeIfAbsent(name, unused -> new ArrayDeque<>());
  }

  private static int capacity(char name) {
    return name <= 'c' ? name - 'a' : 1;
  }

  private String operation(int g) {
    return code.get(g).get(pcs[g]);
  }

  private List<String> arms(int g) {
    return List.of(operation(g).split("/"));
  }

  private boolean isSelect(int g) {
    return operation(g).contains("/");
  }

  private int site(int g) {
    return 10 * (g + 1) + pcs[g];
  }

  /** The search tells operations apart by their sites, so one kind serves for all. */
  private Point point(int g) {
    return new Point(Kind.SELECT, site(g), 0);
  }

  private void note(String letter, int g, Object rest) {
    journal.append((letter + " " + (g + 1) + " " + rest).strip()).append('\n');
  }
}
