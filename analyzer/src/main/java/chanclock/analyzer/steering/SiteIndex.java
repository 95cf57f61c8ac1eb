package chanclock.analyzer.steering;

import chanclock.trace.LibraryCalls;
import chanclock.trace.proto.Program;
import chanclock.trace.proto.Site;
import chanclock.trace.proto.SourceFile;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Describes a program's sites so that they can be found again after lines have moved. */
final class SiteIndex {
  /**
   * A site in a schedule file.
   *
   * @param occurrence how many sites before it have the same file, function and source
   * @param line where it was; used only in messages
   */
  record Description(String file, String function, String source, int occurrence, int line) {
    private Description anywhere() {
      return new Description(file, function, source, occurrence, 0);
    }
  }

  private final Map<Integer, Description> descriptions = new HashMap<>();
  private final Map<Description, Integer> sites = new HashMap<>();

  SiteIndex(Program program) {
    for (SourceFile file : program.getFilesList()) {
      // The module cache is in another place on another machine.
      String name =
          file.getDependency()
              ? file.getPackagePath() + file.getPath().substring(file.getPath().lastIndexOf('/'))
              : file.getPath();
      Map<Description, Integer> seen = new HashMap<>();
      for (int index : inCountingOrder(file)) {
        Site site = file.getSites(index);
        int number = file.getFirstSite() + index;
        String source = site.getSource().strip();
        Description first = new Description(name, site.getFunction(), source, 0, 0);
        int occurrence = seen.merge(first, 1, Integer::sum) - 1;
        Description description =
            new Description(name, site.getFunction(), source, occurrence, site.getLine());
        descriptions.put(number, description);
        sites.put(description.anywhere(), number);
      }
    }
  }

  /** Library calls count last, so that a schedule from a release without them keeps its meaning. */
  private static List<Integer> inCountingOrder(SourceFile file) {
    return IntStream.range(0, file.getSitesCount())
        .boxed()
        .sorted(Comparator.comparing(index -> LibraryCalls.includes(file.getSites(index))))
        .toList();
  }

  Description describe(int site) {
    return descriptions.get(site);
  }

  /** The site's number in this program, or 0 if it is gone. */
  int find(Description description) {
    return sites.getOrDefault(description.anywhere(), 0);
  }
}
