package chanclock.analyzer.steering;

import chanclock.analyzer.json.JsonFields;
import chanclock.analyzer.result.FindingKind;
import chanclock.trace.ToolException;
import chanclock.trace.proto.Program;
import com.google.gson.GsonBuilder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** A schedule on disk. docs/formats.md describes it. */
public final class ScheduleFile {
  private static final int VERSION = 2;
  private static final long MAX_BYTES = 16 << 20;

  /**
   * The JSON that is written. In its plans, site n is the n-th of {@code sites}, counting from 1.
   */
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

  private ScheduleFile(Path file, JsonFields json) {
    this.file = file;
    json.require("kind", "message", "mainPackage", "tests", "sites", "plans");
    sites = json.objects("sites", ScheduleFile::site);
    schedule =
        new Schedule(
            kind(json),
            json.text("message"),
            json.text("mainPackage"),
            json.texts("tests"),
            json.textLists("plans").stream().map(Plan::parse).toList(),
            json.number("limitMillis"));
    if (schedule.plans().isEmpty()) {
      throw json.refuse("plans", "is empty");
    }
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
    if (file.toFile().length() > MAX_BYTES) {
      throw new ToolException(file + ": not a chanclock schedule: it is too large");
    }
    JsonFields json = JsonFields.read(file, "schedule", "chanclockSchedule", VERSION);
    try {
      return new ScheduleFile(file, json);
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

  private static Optional<FindingKind> kind(JsonFields json) {
    return json.text("kind").equals(Schedule.FAILURE)
        ? Optional.empty()
        : Optional.of(json.choice("kind", FindingKind.values(), FindingKind::label));
  }

  private static SiteIndex.Description site(JsonFields json) {
    return new SiteIndex.Description(
        json.text("file"),
        json.text("function"),
        json.text("source"),
        json.smallNumber("occurrence"),
        json.smallNumber("line"));
  }

  private int checkSite(int site) {
    if (site < 1 || site > sites.size()) {
      throw new IllegalArgumentException("there is no site " + site);
    }
    return site;
  }

  private static int numberIn(List<Integer> used, int site) {
    if (!used.contains(site)) {
      used.add(site);
    }
    return used.indexOf(site) + 1;
  }
}
