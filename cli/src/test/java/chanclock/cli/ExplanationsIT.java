package chanclock.cli;

import static org.assertj.core.api.Assertions.assertThat;

import chanclock.analyzer.report.Explanation;
import chanclock.analyzer.result.FindingKind;
import chanclock.analyzer.result.InsightKind;
import com.google.gson.JsonObject;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The code in docs/findings.md does what the page says. All of it is built as one program. */
class ExplanationsIT {
  private static final Pattern CODE = Pattern.compile("(?s)```go\nfunc main\\(\\)(.*?)```");
  private static final List<String> FINDINGS =
      Arrays.stream(FindingKind.values()).map(FindingKind::label).toList();
  private static final List<String> INSIGHTS =
      Arrays.stream(InsightKind.values()).map(InsightKind::label).toList();
  private static final String MAIN =
      """
      package main

      import "os"

      var examples = map[string]func(){}

      func main() { examples[os.Args[1]]() }
      """;

  @Test
  void wrongCodeGivesItsKindAndRightCodeDoesNot(@TempDir Path folder) {
    Sandbox project = Sandbox.module(folder).write("main.go", MAIN);
    for (Explanation explanation : Explanation.all()) {
      List<String> bodies =
          CODE.matcher(explanation.markdown()).results().map(it -> it.group(1)).toList();
      assertThat(bodies).hasSize(2);
      addExample(project, "wrong-" + explanation.kind(), bodies.get(0));
      addExample(project, "right-" + explanation.kind(), bodies.get(1));
    }

    project
        .sh(
            """
            instrument && go build -overlay .chanclock/overlay.json -o examples . && mkdir traces || exit
            for file in wrong-*.go; do CHANCLOCK_TRACE=traces/$file.pb ./examples $file; done
            for file in right-*.go; do CHANCLOCK_TRACE=traces/$file.pb ./examples $file || exit; done
            """)
        .exits(0);
    Ran ran = project.chanclock("analyze", "traces");

    assertThat(kindsAndFiles(ran.findings()))
        .hasSameElementsAs(FINDINGS.stream().map(kind -> shown(kind, "wrong")).toList());
    assertThat(kindsAndFiles(Ran.objects(ran.report(), "insights")))
        .containsAll(INSIGHTS.stream().map(kind -> shown(kind, "wrong")).toList())
        .doesNotContainAnyElementsOf(INSIGHTS.stream().map(kind -> shown(kind, "right")).toList());
    assertThat(project.sh("chanclock explain leak").exits(0).out())
        .contains("Usual fix", "Wrong:", "    func main() {", "Right:")
        .doesNotContain("```");
  }

  private static void addExample(Sandbox project, String name, String body) {
    String imports =
        Stream.of("fmt", "sync", "time")
            .filter(path -> body.contains(path + "."))
            .map(path -> "import \"" + path + "\"\n")
            .collect(Collectors.joining());
    project.write(
        name + ".go",
        "package main\n%sfunc init() { examples[\"%s.go\"] = func()%s}\n"
            .formatted(imports, name, body));
  }

  private static String shown(String kind, String example) {
    return kind + " in " + example + "-" + kind + ".go";
  }

  private static List<String> kindsAndFiles(List<JsonObject> items) {
    List<String> found = new ArrayList<>();
    for (JsonObject item : items) {
      String file = Ran.objects(item, "locations").get(0).get("file").getAsString();
      found.add(item.get("kind").getAsString() + " in " + file);
    }
    return found;
  }
}
