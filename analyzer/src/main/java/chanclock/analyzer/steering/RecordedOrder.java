package chanclock.analyzer.steering;

import static chanclock.analyzer.model.Trace.NONE;

import chanclock.analyzer.model.Trace;
import chanclock.analyzer.result.Finding;
import chanclock.analyzer.result.Goroutine;
import chanclock.analyzer.result.Location;
import chanclock.analyzer.result.Step;
import chanclock.trace.proto.Kind;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.Stream;

/** Turns a journal into a chain that makes goroutines repeat the order of their operations. */
public record RecordedOrder(Trace trace, Journal journal, Naming naming) {
  /** A longer chain makes a large schedule file, and a second run seldom follows it. */
  private static final int MAX_CHAIN_LENGTH = 600;

  /**
   * Other goroutines cannot see that one waits in these, so a chain lists only when they finish.
   */
  private static final Set<Kind> INVISIBLE_WAITS =
      EnumSet.of(Kind.LOCK, Kind.READ_LOCK, Kind.WAITGROUP_WAIT, Kind.ONCE);

  public static RecordedOrder of(Trace trace, Journal journal) {
    return new RecordedOrder(trace, journal, new Naming(trace, journal));
  }

  /** Returns the chain for the goroutines connected to a finding, or none if it is too long. */
  public Optional<List<Move>> around(Finding finding) {
    List<String> tests = Tests.of(finding);
    BitSet component =
        ConnectedComponent.around(
            trace,
            Stream.concat(
                    finding.locations().stream(), finding.witness().stream().map(Step::location))
                .map(Location::goroutine)
                .mapToInt(goroutine -> trace.goroutines().withId(goroutine.id())),
            g -> isIn(tests, g));
    return among(component::get);
  }

  /** The chain for all goroutines of these tests, or of the program; none if it is too long. */
  public Optional<List<Move>> of(List<String> tests) {
    return among(g -> isIn(tests, g));
  }

  /** Whether this run took the witness's first step before its last, as the witness does. */
  public boolean agreesWith(List<Move> witness) {
    return !witness.isEmpty()
        && beginning(witness.get(0)) < beginning(witness.get(witness.size() - 1));
  }

  private int beginning(Move move) {
    return journal.entries().stream()
        .filter(entry -> entry.point.equals(move.point()))
        .filter(
            entry ->
                naming
                    .path(trace.goroutines().withId(entry.tid))
                    .equals(Optional.of(move.goroutine())))
        .mapToInt(entry -> entry.began)
        .findFirst()
        .orElse(Integer.MAX_VALUE);
  }

  private boolean isIn(List<String> tests, int g) {
    return tests.isEmpty() || tests.contains(Goroutine.topLevelTest(trace.goroutines().test(g)));
  }

  private Optional<List<Move>> among(IntPredicate goroutines) {
    Map<Integer, Move> byTime = new TreeMap<>();
    for (Journal.Entry entry : journal.entries()) {
      int g = trace.goroutines().withId(entry.tid);
      if (g != NONE && goroutines.test(g)) {
        naming.path(g).ifPresent(path -> add(entry, path, byTime));
      }
      if (byTime.size() > MAX_CHAIN_LENGTH) {
        return Optional.empty();
      }
    }
    return Optional.of(List.copyOf(byTime.values()));
  }

  /** Returns the recorded order up to the first step that the witness has, and then the witness. */
  public List<Move> leadingTo(Finding finding) {
    List<Move> witness = naming.chain(finding.witness());
    List<Move> chain = new ArrayList<>();
    for (Move move : around(finding).orElse(List.of())) {
      if (witness.stream().anyMatch(move::isOperationOf)) {
        break;
      }
      chain.add(move);
    }
    chain.addAll(witness);
    return chain;
  }

  private static void add(Journal.Entry entry, String path, Map<Integer, Move> byTime) {
    boolean finished = entry.finished >= 0;
    Move whole = new Move(path, entry.point, entry.selectCase, false);
    if (!entry.blocked && finished) {
      byTime.put(entry.began, whole);
      return;
    }
    if (!finished || !INVISIBLE_WAITS.contains(entry.point.kind())) {
      byTime.put(entry.began, new Move(path, entry.point, entry.selectCase, true));
    }
    if (finished) {
      byTime.put(entry.finished, whole);
    }
  }
}
