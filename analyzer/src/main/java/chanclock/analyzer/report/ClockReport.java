package chanclock.analyzer.report;

import chanclock.analyzer.result.ClockListing;
import chanclock.analyzer.result.Goroutine;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;

/** Lists each goroutine's events with their pre and post clocks, as the paper's examples do. */
public record ClockReport(String root, Path here) {

  public void write(ClockListing listing, PrintWriter out) {
    Places places = new Places(root, here);
    out.println(
        "Clocks count the events of goroutines "
            + clock(listing.goroutines().stream().map(Goroutine::id).toList())
            + ".");
    String row =
        "  %%-%ds  pre %%-%ds  post %%-%ds  %%s%n"
            .formatted(
                widest(listing.entries().stream().map(ClockListing.Entry::operation).toList()),
                widest(listing.entries().stream().map(entry -> clock(entry.pre())).toList()),
                widest(listing.entries().stream().map(entry -> clock(entry.post())).toList()));
    for (Goroutine goroutine : listing.goroutines()) {
      out.println();
      out.println(places.of(goroutine) + ":");
      for (ClockListing.Entry entry : listing.entries()) {
        if (entry.goroutine().id() == goroutine.id()) {
          out.printf(
              row,
              Style.inert(entry.operation()),
              clock(entry.pre()),
              clock(entry.post()),
              places.of(entry.position()));
        }
      }
    }
    out.println();
  }

  private static int widest(List<String> cells) {
    return cells.stream().mapToInt(String::length).max().orElse(1);
  }

  private static String clock(List<Integer> times) {
    return times.isEmpty()
        ? "-"
        : times.stream().map(String::valueOf).collect(Collectors.joining(",", "[", "]"));
  }
}
