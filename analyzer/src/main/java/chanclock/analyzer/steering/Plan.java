package chanclock.analyzer.steering;

import chanclock.analyzer.result.SchedulerClock;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.Stream;

/**
 * The instructions that the tracer follows in one run. docs/steering.md gives the text form.
 *
 * @param chains each a list of operations that are to happen in that order
 * @param noise the seed of random priorities, or 0 for the natural order
 * @param patienceMillis how long a chain may stall before the tracer abandons it
 * @param settleMillis how long the exit waits for sleeping goroutines; -1 for no scheduler
 */
public record Plan(
    List<List<Move>> chains,
    List<Rule> rules,
    long noise,
    int patienceMillis,
    int settleMillis,
    Policy policy) {
  private static final String PATH = "[0-9a-gmtu./]+";

  /** Steers nothing, and only has the tracer keep a journal. */
  public static final Plan WATCH = new Plan(List.of(), List.of(), 0, 0, -1);

  /** A plan on the real clock. */
  public Plan(
      List<List<Move>> chains, List<Rule> rules, long noise, int patienceMillis, int settleMillis) {
    this(chains, rules, noise, patienceMillis, settleMillis, Policy.DEFAULT);
  }

  public static Plan free(int patienceMillis, int settleMillis) {
    return new Plan(List.of(), List.of(), 0, patienceMillis, settleMillis);
  }

  public Plan with(List<Move> chain) {
    return plus(new Plan(List.of(chain), List.of(), 0, 0, -1));
  }

  public Plan with(Rule rule) {
    return plus(new Plan(List.of(), List.of(rule), 0, 0, -1));
  }

  public Plan withNoise(long seed) {
    return new Plan(chains, rules, seed, patienceMillis, settleMillis, policy);
  }

  public Plan with(Policy other) {
    return new Plan(chains, rules, noise, patienceMillis, settleMillis, other);
  }

  /** Whether each goroutine may go on whenever it is chosen, and time passes only when none can. */
  public boolean holdsNothing() {
    return chains.isEmpty()
        && rules.isEmpty()
        && policy.holds().isEmpty()
        && policy.delayMillis() == 0;
  }

  public Plan plus(Plan other) {
    return new Plan(
        Stream.concat(chains.stream(), other.chains.stream()).toList(),
        Stream.concat(rules.stream(), other.rules.stream()).toList(),
        Math.max(noise, other.noise),
        Math.max(patienceMillis, other.patienceMillis),
        Math.max(settleMillis, other.settleMillis),
        policy.plus(other.policy));
  }

  public boolean choosesCases() {
    return rules.stream().anyMatch(rule -> rule.selectCase() >= 0)
        || chains.stream().flatMap(List::stream).anyMatch(move -> move.selectCase() >= 0);
  }

  public List<String> lines() {
    List<String> lines = new ArrayList<>();
    lines.add("patience " + patienceMillis);
    lines.add("settle " + settleMillis);
    lines.add("noise " + noise);
    lines.addAll(policy.lines());
    for (Rule rule : rules) {
      lines.add(line("rule", rule.point(), rule.selectCase(), rule.pauseMillis(), rule.after()));
    }
    for (List<Move> chain : chains) {
      lines.add("chain");
      for (Move move : chain) {
        lines.add(line("step", move.goroutine(), move.point(), move.selectCase(), move.blocks()));
      }
    }
    return lines;
  }

  /** The inverse of {@link #lines}. Throws IllegalArgumentException for any other text. */
  static Plan parse(List<String> lines) {
    List<List<Move>> chains = new ArrayList<>();
    List<Rule> rules = new ArrayList<>();
    long noise = 0;
    int patience = 0;
    int settle = -1;
    Policy policy = Policy.DEFAULT;
    List<Hold> holds = new ArrayList<>();
    for (String line : lines) {
      String[] words = line.split(" ", -1);
      switch (words[0] + "/" + words.length) {
        case "patience/2" -> patience = Integer.parseInt(words[1]);
        case "settle/2" -> settle = Integer.parseInt(words[1]);
        case "noise/2" -> noise = Long.parseLong(words[1]);
        case "clock/2" -> policy = policy.on(clock(words[1]));
        case "delay/2" -> policy = policy.withDelay(Integer.parseInt(words[1]));
        case "hold/7" ->
            holds.add(
                new Hold(
                    path(words[1]),
                    Point.parse(words, 2),
                    Integer.parseInt(words[5]),
                    Boolean.parseBoolean(words[6])));
        case "chain/1" -> chains.add(new ArrayList<>());
        case "rule/7" ->
            rules.add(
                new Rule(
                    Point.parse(words, 1),
                    Integer.parseInt(words[4]),
                    Integer.parseInt(words[5]),
                    Boolean.parseBoolean(words[6])));
        case "step/7" -> {
          if (chains.isEmpty()) {
            throw new IllegalArgumentException("not a step of a chain: " + line);
          }
          int selectCase = Integer.parseInt(words[5]);
          chains
              .get(chains.size() - 1)
              .add(
                  new Move(
                      path(words[1]),
                      Point.parse(words, 2),
                      selectCase,
                      Boolean.parseBoolean(words[6])));
        }
        default -> throw new IllegalArgumentException("not part of a plan: " + line);
      }
    }
    return new Plan(chains, rules, noise, patience, settle, policy.withHolds(holds));
  }

  /** Renumbers the sites, and drops whatever needs one that maps to 0. */
  Plan mapSites(IntUnaryOperator map) {
    return new Plan(
        chains.stream()
            .map(
                chain ->
                    chain.stream()
                        .map(move -> move.mapSites(map))
                        .filter(move -> isKnown(move.goroutine(), move.point()))
                        .toList())
            .toList(),
        rules.stream().map(it -> it.mapSites(map)).filter(it -> it.point().site() != 0).toList(),
        noise,
        patienceMillis,
        settleMillis,
        policy.withHolds(
            policy.holds().stream()
                .map(hold -> hold.mapSites(map))
                .filter(hold -> isKnown(hold.goroutine(), hold.point()))
                .toList()));
  }

  private static boolean isKnown(String goroutine, Point point) {
    return point.site() != 0 && !goroutine.matches("(u|.*/g)0\\..*");
  }

  private static String path(String word) {
    if (!word.matches(PATH)) {
      throw new IllegalArgumentException("not the name of a goroutine: " + word);
    }
    return word;
  }

  private static SchedulerClock clock(String word) {
    if (!word.matches("virtual|real")) {
      throw new IllegalArgumentException("not a clock: " + word);
    }
    return word.equals("virtual") ? SchedulerClock.VIRTUAL : SchedulerClock.REAL;
  }

  static String line(Object... words) {
    return String.join(" ", Stream.of(words).map(String::valueOf).toList());
  }
}
