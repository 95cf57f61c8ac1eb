package chanclock.cli.rerun;

import chanclock.analyzer.explore.Proven;
import chanclock.analyzer.result.Finding;
import chanclock.analyzer.result.Location;
import chanclock.analyzer.result.Position;
import chanclock.analyzer.result.Proof;
import chanclock.analyzer.steering.ScheduleFile;
import chanclock.cli.launch.Shell;
import chanclock.instrumenter.Fingerprint;
import chanclock.instrumenter.Instrumented;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * Leaves a schedule file for each proven finding.
 *
 * @param here the user's folder
 * @param subcommand "run" or "test"
 * @param arguments the words that built and ran the program, to be typed again
 */
public record Proofs(Instrumented program, Path here, String subcommand, List<String> arguments) {

  public Finding attach(Proven proven) {
    Finding finding = proven.finding();
    Path file = program.home().resolve("schedules").resolve(fileName(finding));
    ScheduleFile.write(file, proven.schedule(), program.table());
    return finding.with(proof(file, proven.run()));
  }

  Proof proof(Path schedule, int run) {
    String path = (schedule.startsWith(here) ? here.relativize(schedule) : schedule).toString();
    List<String> command = new ArrayList<>(List.of("chanclock", subcommand, "--replay", path));
    command.addAll(arguments);
    return new Proof(run, path, Shell.join(command));
  }

  /** The same finding gets the same file next time. */
  private static String fileName(Finding finding) {
    Position first = finding.locations().get(0).position();
    List<Position> all = finding.locations().stream().map(Location::position).sorted().toList();
    return "%s-%s-%d-%s.json"
        .formatted(
            finding.kind().label(),
            first.file().replaceAll(".*/|\\.go$", "").replaceAll("[^\\w-]", "_"),
            first.line(),
            Fingerprint.of(all, finding.test()).substring(0, 6));
  }
}
