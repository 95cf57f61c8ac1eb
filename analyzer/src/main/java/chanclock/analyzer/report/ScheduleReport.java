package chanclock.analyzer.report;

import chanclock.analyzer.result.Location;
import chanclock.analyzer.result.ScheduleListing;
import java.io.PrintWriter;
import java.nio.file.Path;

/** Lists a trace's schedules, each with its order of sends and its clocks. */
public record ScheduleReport(String root, Path here) {

  public void write(ScheduleListing listing, PrintWriter out) {
    Places places = new Places(root, here);
    int count = listing.schedules().size();
    for (int i = 0; i < count; i++) {
      ScheduleListing.Schedule schedule = listing.schedules().get(i);
      out.printf("Schedule %s of %s%s%n", i + 1, count, i == 0 ? ", as observed:" : ":");
      for (Location send : schedule.sends()) {
        out.printf(
            "  %s sends on %s  %s%n",
            send.goroutine().name(), Style.inert(send.operand()), places.of(send.position()));
      }
      new ClockReport(root, here).write(schedule.clocks(), out);
    }
    if (listing.stuck() > 0) {
      out.printf("Orders of sends that get stuck: %s.%n%n", listing.stuck());
    }
    listing.warnings().forEach(warning -> out.printf("warning: %s%n%n", Style.inert(warning)));
  }
}
