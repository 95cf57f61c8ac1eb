package chanclock.analyzer.steering;

import static java.nio.charset.StandardCharsets.UTF_8;

import chanclock.analyzer.result.FindingKind;
import chanclock.trace.ToolException;
import chanclock.trace.proto.Program;
import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonParseException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/** A schedule on disk. docs/formats.md describes it. */
public final class ScheduleFile {
  private static final int VERSION = 1;
  private static final long LARGEST = 16 << 20;

  /** The JSON. In its plans, site n is the n-th of {@code sites}, counting from 1. */
  private record Stored(
      int chanclockSchedule,
      String kind,
      String message,
      String mainPackage,
      List<String> tests,
      long limitMillis,
      List<SiteIndex.Description> sites,
      List<List<String>> plans) {}

  /**
   * A schedule in terms of today's source.
   *
   * @param missing the operations that it names and the source no longer has
   */
  public record Fitted(Schedule schedule, List<String> missing) {}

  private final Path file;
  private final List<SiteIndex.Description> sites;
  private final Schedule schedule;

  private ScheduleFile(Path file, Stored stored) {
    this.file = file;
    sites = List.copyOf(stored.sites());
    schedule =
        new Schedule(
            kindNamed(stored.kind()),
            stored.message(),
            stored.mainPackage(),
            List.copyOf(stored.tests()),
            stored.plans().stream().map(Plan::parse).toList(),
            stored.limitMillis());
    schedule.plans().forEach(plan -> plan.mapSites(this::checkSite));
  }

  public static void write(Path file, Schedule schedule, Program program) {
    List<Integer> used = new ArrayList<>();
    List<List<String>> plans = new ArrayList<>();
    for (Plan plan : schedule.plans()) {
      plans.add(plan.mapSites(site -> numberIn(used, site)).lines());
    }
    Stored stored =
        new Stored(
            VERSION,
            schedule.label(),
            schedule.message(),
            schedule.mainPackage(),
            schedule.tests(),
            schedule.limitMillis(),
            used.stream().map(new SiteIndex(program)::describe).toList(),
            plans);
    String json =
        new GsonBuilder().setPrettyPrinting().disableHtmlEscaping().create().toJson(stored);
    try {
      Files.createDirectories(file.getParent());
      Files.writeString(file, json + "\n");
    } catch (IOException e) {
      throw ToolException.cannot("write", file, e);
    }
  }

  public static ScheduleFile read(Path file) {
    Stored stored;
    try {
      stored =
          Files.size(file) > LARGEST
              ? null
              : new Gson().fromJson(new String(Files.readAllBytes(file), UTF_8), Stored.class);
    } catch (IOException e) {
      throw ToolException.cannot("read", file, e);
    } catch (JsonParseException e) {
      stored = null;
    }
    if (stored == null || stored.chanclockSchedule() < 1) {
      throw new ToolException(file + ": not a chanclock schedule");
    }
    if (stored.chanclockSchedule() > VERSION) {
      throw new ToolException(
          "%s: a schedule of version %d, which needs a newer chanclock"
              .formatted(file, stored.chanclockSchedule()));
    }
    try {
      return new ScheduleFile(file, whole(stored));
    } catch (IllegalArgumentException e) {
      throw new ToolException(file + ": the schedule is damaged: " + e.getMessage(), e);
    }
  }

  public String mainPackage() {
    return schedule.mainPackage();
  }

  /** Leaves out the steps at operations that are gone. Refuses a program that has none of them. */
  public Fitted fit(Program program) {
    SiteIndex index = new SiteIndex(program);
    List<String> missing =
        sites.stream()
            .filter(site -> index.find(site) == 0)
            .map(site -> "%s:%d `%s`".formatted(site.file(), site.line(), site.source()))
            .toList();
    if (!sites.isEmpty() && missing.size() == sites.size()) {
      throw new ToolException(
          "%s: the schedule no longer fits the source: none of its operations is there, such as %s"
              .formatted(file, missing.get(0)));
    }
    List<Plan> plans =
        schedule.plans().stream()
            .map(plan -> plan.mapSites(site -> index.find(sites.get(site - 1))))
            .toList();
    return new Fitted(
        new Schedule(
            schedule.kind(),
            schedule.message(),
            schedule.mainPackage(),
            schedule.tests(),
            plans,
            schedule.limitMillis()),
        missing.stream().distinct().toList());
  }

  private static Optional<FindingKind> kindNamed(String label) {
    Optional<FindingKind> kind =
        Arrays.stream(FindingKind.values()).filter(it -> it.label().equals(label)).findFirst();
    if (kind.isEmpty() && !Schedule.FAILURE.equals(label)) {
      throw new IllegalArgumentException("no kind " + label);
    }
    return kind;
  }

  private int checkSite(int site) {
    if (site < 1 || site > sites.size()) {
      throw new IllegalArgumentException("there is no site " + site);
    }
    return site;
  }

  private static Stored whole(Stored stored) {
    List<List<?>> lists = Arrays.asList(stored.tests(), stored.sites(), stored.plans());
    if (stored.message() == null
        || stored.mainPackage() == null
        || lists.stream().anyMatch(ScheduleFile::hasGap)
        || stored.plans().isEmpty()
        || stored.plans().stream().anyMatch(ScheduleFile::hasGap)) {
      throw new IllegalArgumentException("a field is missing");
    }
    return stored;
  }

  private static boolean hasGap(List<?> list) {
    return list == null || list.stream().anyMatch(Objects::isNull);
  }

  private static int numberIn(List<Integer> used, int site) {
    if (!used.contains(site)) {
      used.add(site);
    }
    return used.indexOf(site) + 1;
  }
}
