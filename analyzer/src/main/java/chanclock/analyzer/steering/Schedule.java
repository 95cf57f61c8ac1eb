package chanclock.analyzer.steering;

import chanclock.analyzer.result.FindingKind;
import java.util.List;
import java.util.Optional;

/**
 * How to bring a bug about again.
 *
 * @param kind empty if the program merely fails
 * @param mainPackage the binary's, as its trace names it
 * @param tests the top-level tests to run; none for a program, or for all of them
 * @param plans to be tried in turn, for as long as the program departs from them
 * @param limitMillis when a run counts as hung
 */
public record Schedule(
    Optional<FindingKind> kind,
    String message,
    String mainPackage,
    List<String> tests,
    List<Plan> plans,
    long limitMillis) {

  static final String FAILURE = "failure";

  public String label() {
    return kind.map(FindingKind::label).orElse(FAILURE);
  }
}
