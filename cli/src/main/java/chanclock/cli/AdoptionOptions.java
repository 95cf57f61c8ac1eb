package chanclock.cli;

import chanclock.analyzer.result.Finding;
import chanclock.analyzer.result.Report;
import chanclock.analyzer.suppress.Baseline;
import chanclock.analyzer.suppress.Suppressor;
import chanclock.cli.launch.Interrupts;
import chanclock.trace.ToolException;
import chanclock.trace.proto.Program;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import picocli.CommandLine.Option;

/** The options that decide which findings are suppressed, and which fail the command. */
final class AdoptionOptions {
  @Option(
      names = "--fail-on",
      paramLabel = "CERTAINTY",
      split = ",",
      defaultValue = "possible",
      description =
          "Fail on findings at least this certain: ${COMPLETION-CANDIDATES}. Default: possible."
              + " With hazard, hazards fail too; with partial, a run that is not complete.")
  private List<FailOn> failOn;

  @Option(
      names = "--allow",
      paramLabel = "WORD",
      split = ",",
      completionCandidates = KindsAndCauses.class,
      description = "Report this kind or cause, such as unclosed, without failing on it.")
  private List<String> allowed = new ArrayList<>();

  @Option(
      names = "--exclude",
      paramLabel = "PATTERN",
      split = ",",
      description = "Suppress the findings in these packages: ./legacy/... or an import path.")
  private List<String> excluded = new ArrayList<>();

  @Option(
      names = "--baseline",
      paramLabel = "FILE",
      description = "Suppress the findings that this file lists, so that only new ones fail.")
  private Optional<Path> baselineFile = Optional.empty();

  @Option(
      names = "--write-baseline",
      paramLabel = "FILE",
      description = "Write a baseline that accepts this run's findings and those of --baseline.")
  private Optional<Path> newBaselineFile = Optional.empty();

  private Suppressor suppressor;
  private Baseline baseline;
  private Optional<Baseline> newBaseline = Optional.empty();

  /** Reads the baseline. Call it before the user's program runs, so that a bad file fails early. */
  void load(Console console) {
    allowed.forEach(word -> checkKindOrCause("--allow", word));
    suppressor =
        new Suppressor(
            excluded.stream().map(it -> ExcludedPackages.matching(it, console.here())).toList());
    baseline = baselineFile.map(Baseline::read).orElse(Baseline.EMPTY);
    if (newBaselineFile.equals(Optional.of(OutputFiles.TERMINAL))) {
      throw new ToolException("--write-baseline needs the name of a file");
    }
    newBaselineFile.ifPresent(file -> OutputFiles.checkWritable(file, console));
  }

  /** Records the ignore comments in a trace's program. */
  void learn(Program program) {
    suppressor.learn(program);
  }

  /** Tells which of the report's findings will be suppressed. */
  Predicate<Finding> suppressedIn(Report report) {
    return suppressor.hides(report, baseline);
  }

  /**
   * Applies the suppressions, among them the baseline that is to be written.
   *
   * @param leastExitCode what the command comes to without any finding
   */
  Verdict judge(Report merged, int leastExitCode) {
    // Without all of the work, a new baseline would lose entries.
    if (newBaselineFile.isPresent()
        && leastExitCode != ExitCode.TOOL_FAILED
        && !Interrupts.wasInterrupted()) {
      newBaseline = Optional.of(baseline.plus(suppressor.accept(merged)));
    }
    Report report = suppressor.apply(merged, newBaseline.orElse(baseline));
    List<Finding> failing = report.findingsAndHazards().stream().filter(this::fails).toList();
    boolean fails =
        !failing.isEmpty() || (failOn.contains(FailOn.PARTIAL) && !report.status().complete());
    return new Verdict(
        report,
        failing,
        Math.max(
            leastExitCode, fails ? ExitCode.FINDING_OR_FAILED_PROGRAM : ExitCode.NOTHING_FOUND));
  }

  /** Writes the baseline that {@link #judge} has made, and returns what to tell the user. */
  Optional<String> saveBaseline(Console console) {
    newBaseline.ifPresent(
        it -> OutputFiles.write(newBaselineFile.orElseThrow(), it.toJson(), console));
    return newBaselineFile.map(
        file ->
            newBaseline.isPresent()
                ? "wrote the baseline " + file
                : "did not write the baseline " + file + ", because some of the work is missing");
  }

  boolean fails(Finding finding) {
    return !finding.isOneOf(allowed) && FailOn.covers(failOn, finding);
  }

  boolean failsOnHazards() {
    return failOn.contains(FailOn.HAZARD);
  }

  List<String> allowed() {
    return allowed;
  }

  List<Path> files() {
    return Stream.concat(baselineFile.stream(), newBaselineFile.stream()).toList();
  }

  static void checkKindOrCause(String source, String word) {
    if (!Finding.labels().contains(word)) {
      throw new ToolException(
          "%s %s: no such kind or cause; %s`chanclock explain` lists them"
              .formatted(source, word, Typos.suggestion(word, Finding.labels())));
    }
  }

  static final class KindsAndCauses implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return Finding.labels().iterator();
    }
  }
}
