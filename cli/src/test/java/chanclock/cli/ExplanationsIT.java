package chanclock.cli;

import static org.assertj.core.api.Assertions.assertThat;

import chanclock.analyzer.report.Explanation;
import chanclock.analyzer.result.Cause;
import chanclock.analyzer.result.Finding;
import chanclock.analyzer.result.InsightKind;
import com.google.gson.JsonObject;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;

/** The code in docs/findings.md does what the page says. Its programs are built as one. */
class ExplanationsIT {
  private static final Pattern CODE = Pattern.compile("(?s)```go\n(.*?)```");
  private static final List<String> INSIGHTS =
      Arrays.stream(InsightKind.values()).map(InsightKind::label).toList();
  private static final List<String> PACKAGES =
      List.of(
          "context fmt io iter net net/http net/http/httptest slices sync sync/atomic testing time"
              .split(" "));
  private static final String TIMEOUT = Cause.TIMEOUT.label();

  /** The words whose examples need more than one run of a program. */
  private static final List<String> EXPLORED = List.of("failure", "data-race", "timing");

  private static final String MAIN =
      """
      package main

      import (
        "database/sql"
        "database/sql/driver"
        "os"
      )

      var examples = map[string]func(){}

      type database struct{ driver.Conn }

      func (d database) Open(string) (driver.Conn, error) { return d, nil }
      func (database) Close() error                       { return nil }

      func openDatabase() *sql.DB {
        sql.Register("example", database{})
        db, _ := sql.Open("example", "")
        return db
      }

      func main() { examples[os.Args[1]]() }
      """;

  @Test
  void wrongCodeGivesItsKindOrCauseAndRightCodeDoesNot(@TempDir Path folder) {
    // Under -trimpath, a build by hand names the rewritten copies in its stacks.
    Sandbox project =
        Sandbox.module(folder).with("GOFLAGS", "-buildvcs=false").write("main.go", MAIN);
    for (Explanation explanation : Explanation.all()) {
      if (!explanation.kind().equals(TIMEOUT) && !EXPLORED.contains(explanation.kind())) {
        addProgram(project, "wrong-" + explanation.kind(), examples(explanation).get(0));
        addProgram(project, "right-" + explanation.kind(), examples(explanation).get(1));
      }
    }

    // The tag and the linker flag are those that chanclock run adds under Go 1.26. With cgo,
    // which package net brings in, Go does not end a program whose goroutines are all asleep.
    project
        .sh(
            """
            export CGO_ENABLED=0
            case $(go env GOVERSION) in go1.26*) leaks='-tags=chanclock_leaks -ldflags=-checklinkname=0';; esac
            instrument && go build $leaks -overlay .chanclock/overlay.json -o examples . && mkdir traces || exit
            for file in wrong-*.go; do CHANCLOCK_TRACE=traces/$file.pb ./examples $file; done
            for file in right-*.go; do CHANCLOCK_TRACE=traces/$file.pb ./examples $file || exit; done
            """)
        .exits(0);
    Ran ran = project.chanclock("analyze", "traces");

    assertThat(
            wordsAndFiles(Stream.concat(ran.findings().stream(), ran.hazards().stream()).toList()))
        .hasSameElementsAs(
            Finding.labels().stream()
                .filter(word -> !word.equals(TIMEOUT) && !EXPLORED.contains(word))
                .map(word -> shown(word, "wrong"))
                .toList());
    assertThat(wordsAndFiles(Ran.objects(ran.report(), "insights")))
        .containsAll(INSIGHTS.stream().map(kind -> shown(kind, "wrong")).toList())
        .doesNotContainAnyElementsOf(INSIGHTS.stream().map(kind -> shown(kind, "right")).toList());
    assertThat(project.sh("chanclock explain lock-order").exits(0).out())
        .contains("Usual fix", "Wrong:", "    func main() {", "Right:")
        .doesNotContain("```");
  }

  @Test
  void theWrongTestTimesOutAndTheRightOneDoesNot(@TempDir Path folder) {
    List<String> tests = examples(Explanation.named(TIMEOUT).orElseThrow());
    Sandbox project =
        Sandbox.module(folder)
            .write("wrong/a_test.go", header(tests.get(0)) + tests.get(0))
            .write("right/a_test.go", header(tests.get(1)) + tests.get(1));

    assertThat(project.chanclock("test", "-timeout 3s ./...").findings())
        .extracting(it -> it.get("cause").getAsString() + " in " + file(it))
        .containsExactly("timeout in wrong/a_test.go");
  }

  @ParameterizedTest
  @FieldSource("EXPLORED")
  void exploringWrongCodeGivesItsWordAndRightCodeDoesNot(String word, @TempDir Path folder) {
    List<String> programs = examples(Explanation.named(word).orElseThrow());
    String options = word.equals("data-race") ? "--explore -race ." : "--explore .";
    Sandbox project = Sandbox.module(folder);

    Ran wrong =
        project
            .write("main.go", header(programs.get(0)) + programs.get(0))
            .chanclock("run", options);
    Ran right =
        project
            .write("main.go", header(programs.get(1)) + programs.get(1))
            .chanclock("run", options);

    assertThat(Stream.concat(wrong.findings().stream(), wrong.hazards().stream()))
        .extracting(it -> it.get("cause").getAsString())
        .containsExactly(word);
    assertThat(right.exits(0).hazards()).isEmpty();
  }

  private static List<String> examples(Explanation explanation) {
    List<String> code =
        CODE.matcher(explanation.markdown()).results().map(it -> it.group(1)).toList();
    assertThat(code).as(explanation.kind()).hasSize(2);
    return code;
  }

  /** Each gets its own names for main and its type, which are also part of a lock's class. */
  private static void addProgram(Sandbox project, String name, String code) {
    String function = name.replace('-', '_');
    String renamed = code.replace("main()", function + "()");
    Matcher type = Pattern.compile("(?m)^type (\\w+)").matcher(code);
    if (type.find()) {
      renamed = renamed.replaceAll("\\b" + type.group(1) + "\\b", function + "_$0");
    }
    project.write(
        name + ".go",
        "%sfunc init() { examples[\"%s.go\"] = %s }\n%s"
            .formatted(header(code), name, function, renamed));
  }

  private static String header(String code) {
    return PACKAGES.stream()
        .filter(path -> code.contains(path.substring(path.lastIndexOf('/') + 1) + "."))
        .map(path -> "import \"" + path + "\"\n")
        .collect(Collectors.joining("", "package main\n", ""));
  }

  private static String shown(String word, String example) {
    return word + " in " + example + "-" + word + ".go";
  }

  /** An item in the example of a cause is named by its cause, and any other by its kind. */
  private static List<String> wordsAndFiles(List<JsonObject> items) {
    List<String> found = new ArrayList<>();
    for (JsonObject item : items) {
      String section = file(item).replaceAll("^(wrong|right)-|\\.go$", "");
      boolean byCause = item.has("cause") && Cause.ofLabel(section) != Cause.UNSPECIFIED;
      found.add(item.get(byCause ? "cause" : "kind").getAsString() + " in " + file(item));
    }
    return found;
  }

  /** An unclosed leak leads with main's call, which here is the one that starts the example. */
  private static String file(JsonObject item) {
    return Ran.objects(item, "locations").stream()
        .map(location -> location.get("file").getAsString())
        .filter(file -> !file.equals("main.go"))
        .findFirst()
        .orElse("main.go");
  }
}
