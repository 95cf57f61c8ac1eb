package chanclock.analyzer.predict;

import chanclock.analyzer.result.Finding;
import java.util.List;

/**
 * What other schedules of a run would show.
 *
 * @param findings all {@code possible}, each with a witness
 * @param candidates would-be findings that are too doubtful to report until a re-run shows them;
 *     empty unless asked for
 * @param warnings that the search was cut short, if it was
 */
public record Prediction(List<Finding> findings, List<Finding> candidates, List<String> warnings) {
  public Prediction {
    findings = List.copyOf(findings);
    candidates = List.copyOf(candidates);
    warnings = List.copyOf(warnings);
  }
}
