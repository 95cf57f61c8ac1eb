package chanclock.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The commands hand their runs to the page and to the export. */
class DrawingsIT {
  @TempDir Path folder;

  @Test
  void everyPackagesRunIsDrawnAndAMergedReportNeedsNone() {
    Sandbox project = Sandbox.at(folder).unpack("suite");

    project.chanclock("test", "--output all.html --output all.perfetto.json ./...").exits(1);

    JsonObject page = data(project.read("all.html"));
    assertThat(Ran.objects(page, "runs"))
        .extracting(run -> run.get("name").getAsString().replaceAll(".*/", ""))
        .containsExactlyInAnyOrder("queue.test", "queue.test, child process", "setup.test");
    assertThat(Ran.objects(page, "findings").get(0).keySet()).contains("observed", "anchor");
    JsonObject export = JsonParser.parseString(project.read("all.perfetto.json")).getAsJsonObject();
    assertThat(
            Ran.objects(export, "traceEvents").stream()
                .map(it -> it.get("pid").getAsInt())
                .distinct())
        .containsExactly(1, 2, 3);

    JsonObject merged =
        data(project.sh("chanclock merge --format html report.json").exits(1).out());
    assertThat(Ran.objects(merged, "runs")).isEmpty();
    assertThat(Ran.objects(merged, "findings").get(0).keySet()).contains("failing");
    project.sh("chanclock merge --format perfetto report.json").refuses("needs traces");
  }

  @Test
  void listingsLeaveJsonWholeAndHaveTheSameDigitsEverywhere() {
    Sandbox project =
        Sandbox.module(folder)
            .withCase("clean/done_then_close")
            .with("CHANCLOCK_JAVA_OPTS", "-Duser.language=fa");
    project.sh("chanclock run --trace out.pb .").exits(0);

    Ran json = project.sh("analyze --clocks --schedules --format json").exits(0);
    assertThat(json.withReport(json.out()).summary("events")).isPositive();
    assertThat(json.err()).contains("Clocks count", "Schedule 1");
    assertThat(project.sh("analyze --clocks").exits(0).out()).contains("Clocks count", "SC 0");
  }

  private static JsonObject data(String page) {
    return JsonParser.parseString(page.split("id=\"data\">", 2)[1].split("</script>", 2)[0])
        .getAsJsonObject();
  }
}
