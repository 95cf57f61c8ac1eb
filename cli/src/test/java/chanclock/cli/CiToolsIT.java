package chanclock.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What tools that read {@code go test -json} or JUnit's XML get. */
class CiToolsIT {
  @TempDir Path folder;
  private Sandbox project;

  @BeforeEach
  void unpack() {
    project = Sandbox.at(folder).unpack("pipeline");
  }

  private static List<JsonObject> events(Ran ran) {
    return ran.out().lines().map(line -> JsonParser.parseString(line).getAsJsonObject()).toList();
  }

  private static String field(JsonObject event, String name) {
    return event.has(name) ? event.get(name).getAsString() : "";
  }

  private static List<String> actions(Ran ran, String pattern) {
    return events(ran).stream()
        .filter(it -> field(it, "Action").matches(pattern))
        .map(
            it ->
                String.join(" ", field(it, "Action"), field(it, "Package"), field(it, "Test"))
                    .strip())
        .toList();
  }

  private static String output(Ran ran, String test) {
    return events(ran).stream()
        .filter(it -> field(it, "Test").equals(test))
        .map(it -> field(it, "Output"))
        .collect(Collectors.joining());
  }

  @Test
  void aCleanRunHasTheEventsOfGoTestAndNothingOnStderr() {
    Ran traced = project.sh("chanclock test -json ./queue").exits(0);

    assertThat(traced.err()).isEmpty();
    assertThat(actions(traced, ".*"))
        .isEqualTo(actions(project.sh("go test -count=1 -json ./queue"), ".*"));
  }

  @Test
  void aFindingFailsItsTestItsParentAndItsPackage() {
    Ran ran = project.sh("chanclock test -json --output report.xml ./...").exits(1);

    assertThat(actions(ran, "pass|fail|skip"))
        .containsExactlyInAnyOrder(
            "pass example/leaky TestSum",
            "pass example/leaky TestFirst/quiet",
            "fail example/leaky TestFirst/leaks",
            "fail example/leaky TestFirst",
            "fail example/leaky",
            "pass example/queue TestSum",
            "skip example/queue TestSkipped",
            "pass example/queue",
            "skip example/server",
            "skip example/untested");
    assertThat(output(ran, "TestFirst/leaks"))
        .containsSubsequence("leaky/leaky.go:6", "leak", "--- FAIL: TestFirst/leaks")
        .doesNotContain("PASS");
    assertThat(output(ran, "")).contains("FAIL\texample/leaky", "ok  \texample/queue");
    assertThat(project.read("report.xml"))
        .containsSubsequence(
            "<testsuites name=\"chanclock\" tests=\"4\" failures=\"1\" errors=\"0\">",
            "<testcase classname=\"example/leaky\" name=\"TestFirst\"><failure",
            "// &lt;&amp;&gt;",
            "name=\"TestSkipped\"><skipped/>");
  }

  @Test
  void anAllowedFindingIsOutputOfAPackageThatPasses() {
    Ran ran = project.sh("chanclock test -json --allow leak ./leaky").exits(0);

    assertThat(ran.err()).isEmpty();
    assertThat(output(ran, "")).contains("leaky/leaky.go:6", "1 allowed");
    assertThat(actions(ran, ".*"))
        .noneMatch(it -> it.startsWith("fail"))
        .endsWith("pass example/leaky");
  }

  @Test
  void aTestThatHangsFailsWithItsFinding() {
    project.write(
        "hang/a_test.go",
        "package a\nimport \"testing\"\nfunc TestHang(t *testing.T) { <-make(chan int) }\n");

    Ran ran = project.sh("chanclock test -json -timeout 20s ./hang").exits(1);

    assertThat(actions(ran, "pass|fail"))
        .containsExactly("fail example/hang TestHang", "fail example/hang");
    assertThat(output(ran, "TestHang")).contains("hang/a_test.go:3", "deadlock");
  }

  @Test
  void aBuildFailureAppearsAsGoEmitsIt() {
    project.write("broken/a_test.go", "package a\nvar n int = \"\"\n");

    Ran traced = project.sh("chanclock test -json ./broken").exits(2);

    assertThat(actions(traced, ".*"))
        .contains("build-output", "build-fail")
        .isEqualTo(actions(project.sh("go test -json ./broken"), ".*"));
  }
}
