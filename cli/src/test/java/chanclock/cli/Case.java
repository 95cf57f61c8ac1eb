package chanclock.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A program under cases/, whose comments are the assertions: see its README. */
record Case(String name) {
  private static final Pattern MARK = Pattern.compile("// (want|allow) (\\S+)");
  private static final Pattern GO_VERSION = Pattern.compile("(?m)^// go\\.mod: go (\\S+)");

  static Stream<Case> in(String... groups) {
    return Arrays.stream(groups)
        .flatMap(
            group ->
                Arrays.stream(Sandbox.resource("cases/" + group).toFile().list())
                    .sorted()
                    .map(file -> new Case(group + "/" + file.replace(".go", ""))));
  }

  String source() {
    return Sandbox.read(Sandbox.resource("cases/" + name + ".go"));
  }

  Sandbox layOut(Path folder) {
    Matcher version = GO_VERSION.matcher(source());
    return Sandbox.at(folder)
        .write("go.mod", "module example\n\ngo " + (version.find() ? version.group(1) : "1.25"))
        .write("main.go", source());
  }

  /** Among the findings of these certainties, each wanted one is there, and each has a mark. */
  void judge(Ran ran, Set<String> certainties) {
    List<String> wanted = new ArrayList<>();
    List<String> marked = new ArrayList<>();
    List<String> lines = source().lines().toList();
    for (int i = 0; i < lines.size(); i++) {
      Matcher mark = MARK.matcher(lines.get(i));
      if (mark.find()) {
        String place = mark.group(2) + " main.go:" + (i + 1);
        marked.add(place);
        if (mark.group(1).equals("want")) {
          wanted.add(place);
        }
      }
    }
    List<List<String>> found =
        ran.findings().stream()
            .filter(finding -> certainties.contains(finding.get("certainty").getAsString()))
            .map(
                finding ->
                    Ran.objects(finding, "locations").stream()
                        .map(at -> finding.get("kind").getAsString() + " " + Ran.place(at))
                        .toList())
            .toList();
    assertThat(ran.summary("events")).isPositive();
    assertThat(found.stream().flatMap(List::stream)).as(ran.json()).containsAll(wanted);
    assertThat(found).as(ran.json()).noneMatch(places -> Collections.disjoint(places, marked));
    ran.exits(wanted.isEmpty() ? 0 : 1);
  }

  @Override
  public String toString() {
    return name;
  }
}
