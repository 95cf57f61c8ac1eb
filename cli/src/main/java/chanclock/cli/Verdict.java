package chanclock.cli;

import chanclock.analyzer.result.Finding;
import chanclock.analyzer.result.Report;
import java.util.List;

/**
 * What a command has come to.
 *
 * @param report with its suppressions applied
 * @param failing the findings and hazards that fail the command
 */
record Verdict(Report report, List<Finding> failing, int exitCode) {}
