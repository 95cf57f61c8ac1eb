package chanclock.analyzer.predict.oracle;

import chanclock.analyzer.result.Role;
import com.google.gson.JsonObject;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Compares what a report proves with the interpreter's bugs.
 *
 * <p>A bug is a kind at an operation, with leaks and deadlocks as one kind, in a run that has not
 * panicked before. It is found if a proven finding of its kind lists the operation. That need not
 * be the first location, since one finding stands for all the goroutines behind one cause, and for
 * both orders of two closes. A finding is false unless its first location can be at fault or, if it
 * is about stuck goroutines, one schedule has them all stuck.
 */
final class Comparison {
  private static final String MISUSE = "waitgroup-misuse";

  private final Program program;
  private final Truth allowed;
  private final Set<Truth.Fault> bugs;
  private final Set<Truth.Fault> named = new HashSet<>();
  private final List<String> falseEntries = new ArrayList<>();

  Comparison(Program program, JsonObject report) {
    this.program = program;
    allowed = new Truth(program);
    bugs = new Truth(program, new Interpreter(program)::runtimeTransitions).faults();
    Product.objects(report, "findings").stream()
        .filter(it -> Set.of("happened", "confirmed").contains(it.get("certainty").getAsString()))
        .forEach(this::judge);
    // The programs never look at the time.
    Product.objects(report, "hazards").stream()
        .filter(it -> it.get("kind").getAsString().equals("timing"))
        .forEach(it -> falseEntries.add("false: timing: " + it.get("message")));
  }

  int bugs() {
    return bugs.size();
  }

  List<String> missed() {
    return bugs.stream()
        .filter(bug -> !named.contains(bug))
        .map(bug -> "missed: %s at line %s".formatted(bug.kind(), program.line(bug.place())))
        .sorted()
        .toList();
  }

  List<String> falseEntries() {
    return falseEntries;
  }

  private void judge(JsonObject finding) {
    String kind = finding.get("kind").getAsString();
    List<Integer> lines =
        Product.objects(finding, "locations").stream()
            .filter(
                at ->
                    !Truth.isStuck(kind) || !Role.ofLabel(at.get("role").getAsString()).isRelated())
            .map(at -> at.get("line").getAsInt())
            .toList();
    if (isTrue(kind, lines)) {
      lines.forEach(line -> named.addAll(allowed.claims(kind, List.of(line))));
    } else {
      falseEntries.add("false: %s at lines %s".formatted(kind, lines));
    }
  }

  private boolean isTrue(String kind, List<Integer> lines) {
    if (lines.isEmpty() || lines.stream().anyMatch(line -> program.at(line).isEmpty())) {
      return false;
    }
    List<Truth.Fault> claims = allowed.claims(kind, lines);
    boolean atWait = kind.equals(MISUSE) && type(claims.get(0)) == Op.Type.WAIT;
    // If an Add races with a Wait that was just woken, it is the Wait that panics.
    return atWait
        ? bugs.stream().anyMatch(bug -> bug.kind().equals(MISUSE) && type(bug) == Op.Type.ADD)
        : allowed.allows(claims);
  }

  private Op.Type type(Truth.Fault fault) {
    return program.op(fault.place()).type();
  }
}
