package chanclock.cli.rerun;

import chanclock.analyzer.explore.InducedFailure;
import chanclock.analyzer.explore.Proven;
import chanclock.analyzer.result.Finding;
import chanclock.analyzer.result.Location;
import chanclock.analyzer.result.Position;
import chanclock.analyzer.result.Proof;
import chanclock.analyzer.steering.Schedule;
import chanclock.analyzer.steering.ScheduleFile;
import chanclock.cli.launch.Shell;
import chanclock.instrumenter.Fingerprint;
import chanclock.instrumenter.Instrumented;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * Writes a schedule file for each proven finding.
 *
 * @param here the user's folder
 * @param subcommand "run" or "test"
 * @param arguments the arguments that built and ran the program, for the replay command
 */
public record Proofs(Instrumented program, Path here, String subcommand, List<String> arguments) {

  public Finding attach(Proven proven) {
    Finding finding = proven.finding();
    return finding.with(proof(save(proven.schedule(), fileName(finding)), proven.run()));
  }

  /** Saves the failure's schedule, and words it as a warning, because it may not be a bug. */
  String describe(InducedFailure failure) {
    Schedule schedule = failure.schedule();
    String name =
        "failure-" + Fingerprint.of(schedule.mainPackage(), schedule.message()).substring(0, 6);
    return "in %d of the steered runs, %s\n  %s It is not a finding, because no second run repeated it at a line of the program.\n  replay: %s"
        .formatted(
            failure.runs(),
            schedule.message(),
            failure.cause(),
            proof(save(schedule, name), 0).command());
  }

  private Path save(Schedule schedule, String name) {
    Path file = program.home().resolve("schedules").resolve(name + ".json");
    ScheduleFile.write(file, schedule, program.table());
    return file;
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
    return "%s-%s-%d-%s"
        .formatted(
            finding.kind().label(),
            first.file().replaceAll(".*/|\\.go$", "").replaceAll("[^\\w-]", "_"),
            first.line(),
            Fingerprint.of(all, finding.test()).substring(0, 6));
  }
}
